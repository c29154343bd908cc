#pragma once

#include <wave3d/geometry/tank.h>

#include <deal.II/base/quadrature.h>
#include <deal.II/lac/full_matrix.h>

#include <mpi.h>

namespace wave3d
{
  using Vector3 = dealii::Tensor<1, 3>;

  /// The functions of a space and the geometry at some points of one cell. CellValues is its front.
  class CellFunctions
  {
  public:
    /// In place of a face's number: the cell itself.
    static constexpr unsigned int whole_cell = 6;

    struct PointData
    {
      Point                position;
      double               weight;
      Vector3              normal;
      dealii::Tensor<2, 3> to_gradient;
    };

    virtual ~CellFunctions() = default;

    /// Move to a cell or one of its faces, and fill `points` and `nonzero`.
    virtual void reinit(const Cell &cell, unsigned int face) = 0;

    /// A function is known by its place in FunctionSpace::unknowns().
    virtual double value(unsigned int function, unsigned int q) const = 0;

    /// The derivatives along the cell's coordinates.
    virtual Vector3 slopes(unsigned int function, unsigned int q) const = 0;

    /// The values of all `nonzero` functions at one point.
    virtual void values_at(unsigned int q, double *values) const = 0;

    /// A combination of the functions at all points, with its derivatives along the coordinates.
    virtual void evaluate(const std::vector<double> &coefficients,
                          std::vector<double>       &values,
                          std::vector<Vector3>      &slopes) const = 0;

    std::vector<PointData>    points;
    std::vector<unsigned int> nonzero;
  };

  /// The part of a space that one rank answers for.
  struct Share
  {
    MPI_Comm          communicator;
    std::vector<Cell> cells;

    /// The numbers of the unknowns that it owns, ascending. Each is nonzero on one of its cells.
    std::vector<unsigned int> owned;
  };

  /**
   * The functions that the potential is made of. A space answers for a cell: which unknowns are
   * nonzero there, what their functions are, and where they lie.
   *
   * The numbers of the unknowns do not depend on the ranks, and the function 1 has all its
   * coefficients equal to 1. A rank may ask about the cells of its Share and about those under
   * surface_faces(). No call is collective unless it says so.
   */
  class FunctionSpace
  {
  public:
    /// A rule along each of the cell's coordinates. A face uses those that run along it.
    using Rules = std::array<dealii::Quadrature<1>, 3>;

    /// Gives the integrals of grad u . grad v over a cell. The result lasts until the next call.
    using CellLaplacian = std::function<const dealii::FullMatrix<double> &(const Cell &)>;

    virtual ~FunctionSpace() = default;

    virtual const Tank   &tank() const       = 0;
    virtual unsigned int  degree() const     = 0;
    virtual std::uint64_t n_unknowns() const = 0;

    /// Whether each function is 1 at a node of its own. Those of the other bases overlap far more.
    virtual bool is_nodal() const = 0;

    /// Whether all derivatives below the degree are continuous within a patch.
    virtual bool is_smooth() const = 0;

    /// How many unknowns each cell adds to a row of cells.
    unsigned int unknowns_per_cell() const { return is_smooth() ? 1 : degree(); }

    /// The unknowns of a cell. In a short periodic direction one may occur twice.
    virtual void unknowns(const Cell &cell, std::vector<unsigned int> &numbers) const = 0;

    /// Those that are nonzero on a face, in the order of CellFunctions::nonzero.
    virtual void face_unknowns(const Face &face, std::vector<unsigned int> &numbers) const = 0;

    /// All faces on the free surface.
    virtual std::vector<Face> surface_faces() const = 0;

    /// The space must outlive these two.
    virtual std::unique_ptr<CellFunctions> make_functions(const Rules &rules) const = 0;
    virtual CellLaplacian                  make_cell_laplacian() const              = 0;

    /// Deal the cells and the unknowns out to the ranks. Collective.
    virtual std::shared_ptr<const Share> share_out(MPI_Comm communicator) const = 0;
  };
} // namespace wave3d
