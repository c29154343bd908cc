#pragma once

#include <wave3d/base/linear_algebra.h>
#include <wave3d/base/sparse_cholesky.h>
#include <wave3d/discretization/cell_values.h>
#include <wave3d/geometry/locate.h>

#include <functional>

namespace wave3d
{
  /// The value of a surface field at one point.
  struct SurfaceProbe
  {
    std::vector<std::pair<unsigned int, double>> weights;

    double operator()(const SurfaceVector &field) const;
  };

  /**
   * The trace of a Space on the free surface, where the elevation lives, with its mass matrix M.
   *
   * Its unknowns are those of the space that are nonzero there, in ascending order. Every rank
   * holds all of it, so no call is collective.
   */
  class Surface
  {
  public:
    /// The space must outlive the surface.
    explicit Surface(const Space &space);

    const Space &space() const { return space_; }
    unsigned int n_unknowns() const { return numbers_.size(); }
    std::size_t  n_faces() const { return faces_.size(); }

    /// The number in the space of each unknown.
    const std::vector<unsigned int> &numbers() const { return numbers_; }

    /// The inverse of numbers().
    unsigned int index_of(unsigned int number) const;

    SurfaceVector make_vector() const { return SurfaceVector(n_unknowns()); }

    const SurfaceMatrix &mass() const { return mass_; }

    /// Replace @p vector by M^-1 times it.
    void solve_mass(SurfaceVector &vector) const { mass_factor_->solve(vector); }

    /// The integral of each basis function: M times the function 1.
    const SurfaceVector &areas() const { return areas_; }

    double area() const { return area_; }
    double mean(const SurfaceVector &field) const { return areas_ * field / area_; }

    /// The field that is level on each body of liquid, and holds as much there as @p field.
    SurfaceVector levelled(const SurfaceVector &field) const;

    /// unknowns[i] belongs to the local function values.functions()[i].
    using FaceVisitor = std::function<void(const CellValues &values, const unsigned int *unknowns)>;

    void for_each_face(const dealii::Quadrature<1> &rule, const FaceVisitor &visit) const;

    using Function = std::function<double(const Point &)>;

    /// The integrals of @p function against the basis.
    SurfaceVector integrate(const Function &function) const;

    /// The L2 projection of @p function.
    SurfaceVector project(const Function &function) const;

    /// The integral of weight(values, q) u v, or with @p of_gradients of weight grad u . grad v.
    void assemble(SurfaceMatrix                                                 &matrix,
                  const std::function<double(const CellValues &, unsigned int)> &weight,
                  bool of_gradients = false) const;

    /// The L2 norm of the difference between @p field and @p function.
    double distance(const SurfaceVector &field, const Function &function) const;

    /// @p location is one from locate_on_surface().
    SurfaceProbe probe(const Location &location) const;

  private:
    const Space              &space_;
    std::vector<Face>         faces_;
    std::vector<unsigned int> numbers_;
    std::vector<unsigned int> face_unknowns_;

    dealii::SparsityPattern         pattern_;
    SurfaceMatrix                   mass_;
    std::unique_ptr<SparseCholesky> mass_factor_;
    SurfaceVector                   areas_;
    double                          area_ = 0.;
  };

  /// A surface field at point @p q, from the arguments of a Surface::FaceVisitor.
  double value_at(const SurfaceVector &field,
                  const CellValues    &values,
                  const unsigned int  *unknowns,
                  unsigned int         q);
} // namespace wave3d
