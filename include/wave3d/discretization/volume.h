#pragma once

#include <wave3d/discretization/surface.h>

namespace wave3d
{
  /**
   * A space spread over the ranks: this rank's cells and unknowns, and the passage between volume
   * and surface vectors. Calls are collective unless they say otherwise.
   */
  class Volume
  {
  public:
    /// The surface must be whole, and outlive the volume.
    Volume(const Surface &surface, MPI_Comm communicator);

    /// The surface is the trace of @p space, or of one with the same functions and numbers.
    Volume(const Surface &surface, const FunctionSpace &space, std::shared_ptr<const Share> share);

    const FunctionSpace &function_space() const { return space_; }
    const Tank          &tank() const { return space_.tank(); }
    const Share         &share() const { return *share_; }

    /// See Surface::space().
    const Space &space() const { return surface_.space(); }

    const Surface &surface() const { return surface_; }
    MPI_Comm       communicator() const { return share_->communicator; }

    const std::vector<Cell> &cells() const { return share_->cells; }

    const dealii::Utilities::MPI::Partitioner &partitioner() const { return *partitioner_; }

    /// A zero vector, with room for the ghost values that this rank's cells need. Not collective.
    VolumeVector make_vector() const { return VolumeVector(partitioner_); }

    /// Where in a vector's local elements the unknowns of an owned cell are. Not collective.
    void local_indices(const Cell &cell, std::vector<unsigned int> &indices) const;

    /// The same for one unknown, by its number in the space. Not collective.
    unsigned int local_index(unsigned int number) const;

    /// The coefficients on an owned cell of a vector with current ghost values. Not collective.
    std::vector<double> coefficients(const Cell &cell, const VolumeVector &field) const;

    /// The faces of this rank's cells on some kinds of boundary. Not collective.
    std::vector<Face> faces(const std::vector<Boundary> &kinds) const;

    /// The vector whose product with a field is the field's value at a location.
    VolumeVector point_load(const Location &location) const;

    /// An owned unknown on the free surface.
    struct SurfaceEntry
    {
      unsigned int local;
      unsigned int on_surface;
    };

    const std::vector<SurfaceEntry> &surface_entries() const { return surface_entries_; }

    /// The index in a volume vector of every unknown that the surface holds.
    const std::vector<dealii::types::global_dof_index> &surface_rows() const
    {
      return surface_rows_;
    }

    /// Replace each entry of a surface vector by its sum over the ranks.
    void add_up(SurfaceVector &trace) const;

    /// Give every rank the entries of a surface vector that their owners have. The rest is zero.
    void spread(SurfaceVector &trace) const;

    /// Copy the entries on the free surface.
    void gather(SurfaceVector &trace, const VolumeVector &field) const;

    /// Add a multiple of @p trace to the entries on the free surface. Not collective.
    void add(VolumeVector &field, double factor, const SurfaceVector &trace) const;

    /// product += factor M field
    void add_mass(VolumeVector &product, double factor, const VolumeVector &field) const;

    /// Set the entries on the free surface to zero. Not collective.
    void clear_surface(VolumeVector &field) const;

  private:
    const Surface               &surface_;
    const FunctionSpace         &space_;
    std::shared_ptr<const Share> share_;

    /// The unknowns of this rank's cells, ascending, and their local indices.
    std::vector<unsigned int> touched_, local_indices_;

    std::shared_ptr<const dealii::Utilities::MPI::Partitioner> partitioner_;
    std::vector<SurfaceEntry>                                  surface_entries_;
    std::vector<dealii::types::global_dof_index>               surface_rows_;
  };
} // namespace wave3d
