#pragma once

#include <wave3d/discretization/surface.h>

namespace wave3d
{
  /// The potential's layers from the bed up and then the elevation, each a field on the plan.
  using ColumnVector = dealii::Vector<double>;

  /// How a ColumnVector is laid out. Calls that sum or send are collective on a split surface.
  class ColumnFields
  {
  public:
    /// The surface must outlive this.
    ColumnFields(const Surface &surface, double gravity);

    const Surface &surface() const { return surface_; }

    /// The numbers in one field.
    std::size_t size() const { return surface_.n_unknowns(); }

    unsigned int n_layers() const { return n_layers_; }
    unsigned int n_fields() const { return n_layers_ + 1; }

    /// Where the potential on the surface starts, and where the elevation does.
    std::size_t top() const { return (n_layers_ - 1) * size(); }
    std::size_t elevation() const { return n_layers_ * size(); }

    ColumnVector make_vector() const { return ColumnVector(n_fields() * size()); }

    SurfaceVector field_at(const ColumnVector &vector, const std::size_t start) const
    {
      SurfaceVector field(vector.begin() + start, vector.begin() + start + size());
      return field;
    }

    void update_ghosts(ColumnVector &vector) const;

    /// The factor that makes an elevation comparable with a potential.
    double elevation_weight() const { return elevation_weight_; }

    /// This rank's part of the product of two vectors, with that factor.
    double weighted_product(const ColumnVector &a, const ColumnVector &b) const;

    double norm(const ColumnVector &vector) const;

  private:
    const Surface &surface_;
    unsigned int   n_layers_;
    double         elevation_weight_;

    /// The owned unknowns, as the starts and ends of unbroken stretches.
    std::vector<std::pair<std::size_t, std::size_t>> owned_;
  };
} // namespace wave3d
