#include <wave3d/current/transport.h>

namespace wave3d
{
  namespace
  {
    /// Factors that leave less than this share of an error do not slow the step's iteration.
    constexpr double good_defect = 0.02;

    /// Beyond this one they are of little use. Between the two, it depends on the fill-in.
    constexpr double bad_defect = 0.3, bearable_fill = 4.;

    /// a M + matrix among the complete unknowns, and 1 for the others.
    SparseLU::Matrix
    local_matrix(const Surface &surface, const double a, const SurfaceMatrix &matrix)
    {
      SparseLU::Matrix local;
      local.values.reserve(matrix.n_nonzero_elements());
      local.pattern.columns.reserve(matrix.n_nonzero_elements());
      std::vector<double>        sums(matrix.m());
      std::vector<unsigned int> &columns = local.pattern.columns;
      for (unsigned int row = 0; row < matrix.m(); ++row)
        {
          const std::size_t first = columns.size();
          for (auto entry = matrix.begin(row), end = matrix.end(row); entry != end; ++entry)
            if (entry->column() == row ||
                (surface.is_complete(row) && surface.is_complete(entry->column())))
              {
                columns.push_back(entry->column());
                sums[entry->column()] = entry->value();
              }
          for (auto entry = surface.mass().begin(row), end = surface.mass().end(row); entry != end;
               ++entry)
            sums[entry->column()] += a * entry->value();

          std::sort(columns.begin() + first, columns.end());
          for (std::size_t e = first; e < columns.size(); ++e)
            local.values.push_back(surface.is_complete(row) ? sums[columns[e]] : 1.);
          local.pattern.end_row();
        }
      return local;
    }

    /// The share of the worst error that a solve with the factors leaves, by the power method.
    double defect_of(const SparseLU &factors, const SparseLU::Matrix &matrix)
    {
      const SparseRows &rows = matrix.pattern;
      SurfaceVector     error(rows.n_rows()), found(rows.n_rows());
      for (unsigned int i = 0; i < error.size(); ++i)
        error[i] = std::sin(std::pow(i % 1009 + 1., 2));

      double defect = error.l2_norm();
      for (unsigned int iteration = 0; iteration < 4 && defect > 1e-4; ++iteration)
        {
          error /= defect;
          found = 0.;
          for (unsigned int row = 0; row < rows.n_rows(); ++row)
            for (std::size_t e = rows.starts[row]; e < rows.starts[row + 1]; ++e)
              found[row] += matrix.values[e] * error[rows.columns[e]];
          factors.solve(found.begin());
          if (!std::all_of(found.begin(), found.end(), [](double x) { return std::abs(x) < 1e3; }))
            return 1e3;
          defect = (error -= found).l2_norm();
        }
      return defect;
    }
  } // namespace

  Transport::Transport(const Surface &surface, const double a, const SurfaceMatrix &matrix)
    : layout_(surface.layout())
  {
    const SparseLU::Matrix local = local_matrix(surface, a, matrix);
    const double           defect =
      defect_of(factors_.emplace(local, SparseLU::incomplete(local.pattern)), local);
    if (defect < good_defect)
      return;

    SparseLU::Plan plan = SparseLU::complete(local.pattern);
    if (defect > bad_defect || 2. * plan.lower.columns.size() < bearable_fill * local.values.size())
      factors_.emplace(local, std::move(plan));
  }

  void Transport::solve(SurfaceVector &vector) const
  {
    layout_.update_ghosts(vector.begin());
    factors_->solve(vector.begin());
    layout_.update_ghosts(vector.begin());
  }

  SurfaceMatrix weakened(const SurfaceMatrix &matrix, const Surface &surface, const double length)
  {
    SurfaceMatrix stiffness, result(matrix.get_sparsity_pattern());
    surface.assemble(
      stiffness, [](const CellValues &, unsigned int) { return 1.; }, /*of_gradients*/ true);
    result.copy_from(matrix);
    const double depth = surface.tank().upper[2] - surface.tank().lower[2];
    for (unsigned int row = 0; row < result.m(); ++row)
      {
        const double k = std::sqrt(stiffness.diag_element(row) / surface.mass().diag_element(row));
        const double share = 1. / (1. + length * k * std::tanh(k * depth));
        for (auto entry = result.begin(row), end = result.end(row); entry != end; ++entry)
          entry->value() *= share;
      }
    return result;
  }

  void add_narrower(SurfaceMatrix &sum, const double factor, const SurfaceMatrix &matrix)
  {
    std::vector<double> row(matrix.n());
    for (unsigned int i = 0; i < matrix.m(); ++i)
      {
        for (auto entry = matrix.begin(i), end = matrix.end(i); entry != end; ++entry)
          row[entry->column()] = entry->value();
        for (auto entry = sum.begin(i), end = sum.end(i); entry != end; ++entry)
          entry->value() += factor * std::exchange(row[entry->column()], 0.);
      }
  }

} // namespace wave3d
