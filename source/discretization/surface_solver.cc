#include <wave3d/base/krylov.h>
#include <wave3d/discretization/surface_solver.h>

namespace wave3d
{
  bool is_quick_to_factor(const Surface &surface)
  {
    // Beyond this many unknowns, exact factors of a plan are slower than a few iterations.
    constexpr unsigned int most_unknowns = 5000;
    return !surface.layout().is_split() &&
           (surface.tank().dimension == 2 || surface.layout().n_whole() <= most_unknowns);
  }

  std::shared_ptr<const SparseRows> complete_lower_pattern(const Surface                 &surface,
                                                           const dealii::SparsityPattern &pattern)
  {
    const auto lower = std::make_shared<SparseRows>();
    lower->columns.reserve(pattern.n_nonzero_elements() / 2);
    for (unsigned int row = 0; row < surface.n_unknowns(); ++row)
      {
        for (unsigned int k = 0; k < pattern.row_length(row) && surface.is_complete(row); ++k)
          if (const unsigned int column = pattern.column_number(row, k);
              column < row && surface.is_complete(column))
            lower->columns.push_back(column);
        lower->end_row();
      }
    return lower;
  }

  SurfaceSolver::SurfaceSolver(const Surface &surface, const SurfaceMatrix &matrix)
    : layout_(surface.layout())
    , matrix_(matrix)
  {
    if (is_quick_to_factor(surface))
      {
        exact_.emplace(matrix);
        return;
      }

    incomplete_.emplace(complete_lower_pattern(surface, matrix.get_sparsity_pattern()),
                        [&](const unsigned int row, double *values) {
                          if (surface.is_complete(row))
                            for (auto entry = matrix.begin(row), end = matrix.end(row);
                                 entry != end; ++entry)
                              if (entry->column() < row && surface.is_complete(entry->column()))
                                *values++ = entry->value();
                          *values = surface.is_complete(row) ? matrix.diag_element(row) : 1.;
                        });
  }

  void
  SurfaceSolver::solve(SurfaceVector &vector, const double tolerance, SurfaceVector *reached) const
  {
    if (exact_ && reached != nullptr)
      *reached = vector;
    if (exact_)
      return exact_->solve(vector);

    SurfaceVector     product(layout_.n_held());
    DistributedVector b = layout_.make_packed(), x = layout_.make_packed(), image;
    layout_.pack(b, vector);
    solve_cg(
      [&](DistributedVector &result, const DistributedVector &argument) {
        layout_.unpack(vector, argument);

        matrix_.vmult(product, vector);
        layout_.pack(result, product);
      },
      [&](DistributedVector &result, const DistributedVector &argument) {
        layout_.unpack(vector, argument);
        incomplete_->solve(vector.begin());
        layout_.pack(result, vector);
      },
      x, image, b, tolerance);
    layout_.unpack(vector, x);
    if (reached != nullptr)
      layout_.unpack(*reached, image);
  }

  SurfaceSystem::SurfaceSystem(const Surface       &surface,
                               const double         factor,
                               const SurfaceMatrix &other)
    : matrix_(other.get_sparsity_pattern())
  {
    matrix_.add(factor, other);
    for (const auto &entry : surface.mass())
      matrix_.add(entry.row(), entry.column(), entry.value());
    solver_.emplace(surface, matrix_);
  }
} // namespace wave3d
