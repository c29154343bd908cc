#pragma once

#include <wave3d/base/sparse_cholesky.h>
#include <wave3d/discretization/cell_values.h>
#include <wave3d/discretization/surface_layout.h>
#include <wave3d/geometry/locate.h>
#include <wave3d/geometry/soundings.h>

#include <functional>

namespace wave3d
{
  class SurfaceSolver;

  /// The value of a surface field at one point. On a split surface all ranks but one give zero.
  struct SurfaceProbe
  {
    std::vector<std::pair<unsigned int, double>> weights;

    double operator()(const SurfaceVector &field) const;
  };

  /// Lists of unknowns, one after another.
  struct UnknownLists
  {
    std::vector<std::size_t>  starts{0};
    std::vector<unsigned int> unknowns;

    /// Make the pattern in which the unknowns of each list couple with each other.
    void make_pattern(dealii::SparsityPattern &pattern, unsigned int n_unknowns) const;
  };

  /**
   * The trace of a space on the free surface, where the elevation lives, with its mass matrix M.
   *
   * Its unknowns are those of the space that are nonzero there, in ascending order. It is whole or
   * split, as SurfaceLayout explains. On a split surface a rank has its own faces and a rim of its
   * neighbours', so that it assembles without messages and its local solves overlap. Calls that
   * solve or integrate are then collective; on a whole surface none is.
   */
  class Surface
  {
  public:
    /// The whole surface. The space must outlive it.
    explicit Surface(const FunctionSpace &space);

    /// The surface, split with the volume. Collective.
    Surface(const FunctionSpace &space, const Share &share);

    ~Surface();

    const FunctionSpace &function_space() const { return space_; }
    const Tank          &tank() const { return space_.tank(); }
    const SurfaceLayout &layout() const { return *layout_; }

    /// The space, if it is one of patches. One that is adaptive or of simplices is not.
    const Space &space() const { return dynamic_cast<const Space &>(space_); }

    /// Those that this rank holds.
    unsigned int n_unknowns() const { return layout_->n_held(); }

    /// The number in the space of each unknown, and the inverse of that.
    const std::vector<unsigned int> &numbers() const { return layout_->numbers(); }
    unsigned int index_of(const unsigned int number) const { return layout_->index_of(number); }

    /// Whether this rank has all faces of an unknown, and so its whole row of a matrix.
    bool is_complete(const unsigned int unknown) const { return is_complete_[unknown]; }

    /// This rank's own faces are the first n_faces() of faces(). The rest is the rim.
    std::size_t              n_faces() const { return n_own_faces_; }
    const std::vector<Face> &faces() const { return faces_; }
    const UnknownLists      &face_unknowns() const { return face_unknowns_; }

    /// One for each of faces().
    const std::vector<Sounding> &soundings() const;

    SurfaceVector make_vector() const { return SurfaceVector(n_unknowns()); }

    const SurfaceMatrix &mass() const { return mass_; }

    /// a . M b
    double mass_product(const SurfaceVector &a, const SurfaceVector &b) const;

    /// Replace @p vector by M^-1 times it.
    void solve_mass(SurfaceVector &vector) const;

    /// The integral of each basis function: M times the function 1.
    const SurfaceVector &areas() const { return areas_; }
    double               area() const { return area_; }

    double mean(const SurfaceVector &field) const { return layout_->dot(areas_, field) / area_; }

    /// The field that is level on each body of liquid, and holds as much there as @p field.
    SurfaceVector levelled(const SurfaceVector &field) const;

    /// unknowns[i] belongs to the local function values.functions()[i].
    using FaceVisitor = std::function<void(const CellValues &values, const unsigned int *unknowns)>;

    /// Visit this rank's own faces, in the order of faces().
    void for_each_face(const dealii::Quadrature<1> &rule, const FaceVisitor &visit) const;

    using Function = std::function<double(const Point &)>;

    /// The integrals of @p function against the basis.
    SurfaceVector integrate(const Function &function) const;

    /// The same, and in @p square the integral of the function's square.
    SurfaceVector integrate(const Function &function, double &square) const;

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
    /// List the unknowns of the faces, and return their numbers in the space, ascending.
    std::vector<unsigned int> list_unknowns();

    /// The rest of construction, once the layout is known.
    void set_up();

    void visit_faces(std::size_t                  count,
                     const dealii::Quadrature<1> &rule,
                     const FaceVisitor           &visit) const;

    const FunctionSpace           &space_;
    std::vector<Face>              faces_;
    std::size_t                    n_own_faces_;
    UnknownLists                   face_unknowns_;
    std::unique_ptr<SurfaceLayout> layout_;
    std::vector<bool>              is_complete_;

    dealii::SparsityPattern pattern_;
    SurfaceMatrix           mass_;
    SurfaceVector           areas_;
    double                  area_ = 0.;

    /// These are made when they are first needed.
    mutable std::unique_ptr<SurfaceSolver> mass_solver_;
    mutable std::vector<Sounding>          soundings_;
  };

  /// A surface field at point @p q, from the arguments of a Surface::FaceVisitor.
  double value_at(const SurfaceVector &field,
                  const CellValues    &values,
                  const unsigned int  *unknowns,
                  unsigned int         q);
} // namespace wave3d
