#pragma once

#include <wave3d/splines/chart.h>

#include <optional>

namespace wave3d
{
  /**
   * The reference triangle or tetrahedron. Corner 0 is the origin, and corner d + 1 lies at 1 along
   * direction d. A triangle lacks corner 2, since direction 1 is absent in 2D.
   *
   * As a cell it is a collapsed cube, so that rules, faces and locations are those of any other
   * cell. The cube's face 5 shrinks to corner 3, and in 3D its face 3 to the edge from 2 to 3.
   */
  class ReferenceSimplex
  {
  public:
    /// One number for each corner.
    using Weights = std::array<double, 4>;

    /// For each corner, the face of the cube that lies opposite.
    static constexpr std::array<unsigned int, 4> opposite_faces{{1, 0, 2, 4}};

    explicit ReferenceSimplex(const unsigned int dimension)
      : is_3d_(dimension == 3)
    {
    }

    bool has_corner(const unsigned int corner) const { return is_3d_ || corner != 2; }

    /// The corner opposite a face of the cube that has not collapsed.
    static unsigned int opposite_corner(unsigned int face);

    Weights barycentric(const Point &reference) const;

    /// The derivatives along the reference coordinates, from those along the barycentric ones.
    dealii::Tensor<1, 3> slopes(const Weights &derivatives) const;

    /// The reference coordinates of a point of the cube, with their derivatives. And back.
    Chart::Value from_cube(const Point &parameters) const;
    Point        to_cube(const Point &reference) const;

    /// A point of the simplex that is near any given one.
    Point clamped(const Point &reference) const;

  private:
    bool is_3d_;
  };

  /// A straight or quadratic triangle or tetrahedron. A triangle is drawn out by 1 along y.
  class SimplexChart final : public Chart
  {
  public:
    /// How far the middle of the edge between two corners lies from that of its chord.
    struct Bulge
    {
      unsigned int         first, second;
      dealii::Tensor<1, 3> offset;
    };

    /// The @p edges run from the @p origin to the other corners.
    SimplexChart(unsigned int                dimension,
                 const Point                &origin,
                 const dealii::Tensor<2, 3> &edges,
                 std::vector<Bulge>          bulges);

    /// On the collapsed cube.
    Value evaluate(const Point &parameters) const override;

    /// On the reference simplex, where the map is nowhere singular.
    Value at_reference(const Point &reference) const;

    bool is_multilinear() const override { return bulges_.empty(); }

    /**
     * The parameters of @p position, or of a point on the boundary if it lies outside. Nothing if
     * it is certainly more than @p reach away.
     */
    std::optional<Point> find(const Point &position, double reach) const;

  private:
    ReferenceSimplex     simplex_;
    Point                origin_;
    dealii::Tensor<2, 3> edges_;
    std::vector<Bulge>   bulges_;
  };
} // namespace wave3d
