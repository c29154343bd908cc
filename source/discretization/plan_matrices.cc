#include <wave3d/base/lanes.h>
#include <wave3d/discretization/plan_matrices.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  namespace
  {
    /// One half of the pattern of M: the columns up to the diagonal, or those past it.
    SparseRows
    half_rows(const Surface &surface, const std::vector<bool> &is_wanted, const bool is_lower)
    {
      const dealii::SparsityPattern &pattern = surface.mass().get_sparsity_pattern();
      SparseRows                     rows;
      rows.columns.reserve((pattern.n_nonzero_elements() + pattern.n_rows()) / 2);
      for (unsigned int row = 0; row < surface.n_unknowns(); ++row)
        {
          // deal.II keeps the diagonal first, and the rest in order.
          for (unsigned int k = 1; k < pattern.row_length(row) && is_wanted[row]; ++k)
            if (const unsigned int column = pattern.column_number(row, k);
                (column < row) == is_lower)
              rows.columns.push_back(column);
          if (is_wanted[row] && is_lower)
            rows.columns.push_back(row);
          rows.end_row();
        }
      return rows;
    }

    std::size_t
    find_entry(const SparseRows &rows, const unsigned int row, const unsigned int column)
    {
      const auto end   = rows.columns.begin() + rows.starts[row + 1];
      const auto found = std::lower_bound(rows.columns.begin() + rows.starts[row], end, column);
      Assert(found != end && *found == column, dealii::ExcInternalError());
      return found - rows.columns.begin();
    }

    /// The plan's matrices on one column, from the face at its bottom.
    class ColumnMatrices
    {
    public:
      explicit ColumnMatrices(const Space &space)
        : values_(space, dealii::QGauss<1>(space.degree() + 1))
        , top_(space.tank().surface_height())
      {
      }

      void reinit(Cell cell)
      {
        cell.spans[2] = 0;
        values_.reinit(Face{cell, 4});
        stride_ = padded(values_.functions().size());
        shapes_.resize(values_.n_points() * n_shapes * stride_);
        weights_.resize(values_.n_points());
        for (unsigned int q = 0; q < values_.n_points(); ++q)
          tabulate(q);
      }

      /// Entry [t][lane] is term t in the row of function @p i and the column first + lane.
      std::array<std::array<double, n_lanes>, PlanMatrices::n_sloping_terms>
      entries(const unsigned int i, const unsigned int first) const
      {
        Lanes         sums[PlanMatrices::n_sloping_terms] = {};
        const double *shapes                              = shapes_.data();
        for (const auto &[plain, times_depth, over_depth, times_slope_square] : weights_)
          {
            const auto row     = [&](const Shape shape) { return shapes[shape * stride_ + i]; };
            const auto columns = [&](const Shape shape) {
              return load_lanes(shapes + shape * stride_ + first);
            };
            const Lanes product = row(value) * columns(value);
            sums[0] +=
              times_depth * (row(along_x) * columns(along_x) + row(along_y) * columns(along_y));
            sums[1] += over_depth * product;
            sums[2] += row(weighted_along_slope) * columns(value);
            sums[3] += row(value) * columns(weighted_along_slope);
            sums[4] += times_slope_square * product;
            sums[5] += plain * product;
            shapes += n_shapes * stride_;
          }

        std::array<std::array<double, n_lanes>, PlanMatrices::n_sloping_terms> result;
        for (unsigned int t = 0; t < result.size(); ++t)
          store_lanes(result[t].data(), sums[t]);
        return result;
      }

    private:
      /// What is kept of each function at each point.
      enum Shape : unsigned int
      {
        value,
        along_x,
        along_y,
        weighted_along_slope,
        n_shapes
      };

      void tabulate(const unsigned int q)
      {
        // The bottom's outward normal is along (-grad h, -1).
        const Vector3 &normal  = values_.normal(q);
        const double   weight  = -values_.weight(q) * normal[2];
        const double   depth   = top_ - values_.position(q)[2];
        const double   slope_x = normal[0] / normal[2], slope_y = normal[1] / normal[2];
        weights_[q] = {{weight, weight * depth, weight / depth,
                        weight * (slope_x * slope_x + slope_y * slope_y) / depth}};

        const auto                &to_gradient = values_.to_gradient(q);
        const std::vector<double> &plain       = values_.values_at(q);
        double                    *shapes      = &shapes_[q * n_shapes * stride_];
        for (unsigned int i = 0; i < plain.size(); ++i)
          {
            const Vector3 slopes = values_.slopes(values_.functions()[i], q);
            const double  x      = to_gradient[0][0] * slopes[0] + to_gradient[0][1] * slopes[1];
            const double  y      = to_gradient[1][0] * slopes[0] + to_gradient[1][1] * slopes[1];
            shapes[value * stride_ + i]                = plain[i];
            shapes[along_x * stride_ + i]              = x;
            shapes[along_y * stride_ + i]              = y;
            shapes[weighted_along_slope * stride_ + i] = weight * (slope_x * x + slope_y * y);
          }
      }

      CellValues                         values_;
      double                             top_;
      std::size_t                        stride_ = 0;
      std::vector<double>                shapes_;
      std::vector<std::array<double, 4>> weights_;
    };

    void assemble_plan(PlanMatrices &plan, const Surface &surface)
    {
      ColumnMatrices column(surface.space());
      const auto &[starts, all_unknowns] = surface.face_unknowns();
      for (std::size_t f = 0; f < surface.faces().size(); ++f)
        {
          column.reinit(surface.faces()[f].cell);
          const unsigned int *unknowns = &all_unknowns[starts[f]];
          const unsigned int  n        = starts[f + 1] - starts[f];
          for (unsigned int i = 0; i < n; ++i)
            for (unsigned int first = 0; first < n && surface.is_complete(unknowns[i]);
                 first += n_lanes)
              {
                const unsigned int row = unknowns[i], end = std::min(first + n_lanes, n);
                if (*std::min_element(unknowns + first, unknowns + end) > row)
                  continue;

                // The next unknown of a face is mostly in the next entry of the row.
                const auto  terms = column.entries(i, first);
                std::size_t e     = plan.lower.starts[row + 1];
                for (unsigned int j = first; j < end; ++j)
                  if (unknowns[j] <= row)
                    {
                      if (++e >= plan.lower.starts[row + 1] || plan.lower.columns[e] != unknowns[j])
                        e = find_entry(plan.lower, row, unknowns[j]);
                      for (unsigned int t = 0; t < plan.n_terms; ++t)
                        plan.values[e * plan.n_terms + t] += terms[t][j - first];
                    }
              }
        }
    }
  } // namespace

  PlanMatrices::PlanMatrices(const Surface &surface)
    : n_terms(surface.tank().layering == Layering::flat_bottom ? n_flat_terms : n_sloping_terms)
    , vertical(surface.space())
  {
    std::vector<bool> is_complete(surface.n_unknowns()), is_owned(surface.n_unknowns());
    for (unsigned int i = 0; i < surface.n_unknowns(); ++i)
      is_complete[i] = surface.is_complete(i);
    for (const unsigned int i : surface.layout().owned())
      is_owned[i] = true;
    lower = half_rows(surface, is_complete, /*is_lower*/ true);
    upper = half_rows(surface, is_owned, /*is_lower*/ false);
    AssertThrow(lower.columns.size() <= std::numeric_limits<unsigned int>::max(),
                dealii::ExcMessage("The plan is too large for so few ranks."));
    values.resize(lower.columns.size() * n_terms);
    assemble_plan(*this, surface);

    double inverse_depths = 0.;
    mirrors.reserve(upper.columns.size());
    for (const unsigned int row : surface.layout().owned())
      {
        for (std::size_t e = upper.starts[row]; e < upper.starts[row + 1]; ++e)
          mirrors.push_back(find_entry(lower, upper.columns[e], row));
        for (std::size_t e = lower.starts[row]; e < lower.starts[row + 1]; ++e)
          inverse_depths += (lower.columns[e] == row ? 1. : 2.) * values[e * n_terms + 1];
      }
    const Tank &tank    = surface.tank();
    vertical.mean_depth = n_terms == n_flat_terms
                            ? tank.upper[2] - tank.lower[2]
                            : surface.area() / surface.layout().sum(inverse_depths);
  }

  double PlanMatrices::depth_at(const unsigned int row) const
  {
    if (n_terms == n_flat_terms)
      return vertical.mean_depth;
    const double *diagonal = &values[(lower.starts[row + 1] - 1) * n_terms];
    return diagonal[n_terms - 1] / diagonal[1];
  }

  std::vector<dealii::FullMatrix<double>> PlanMatrices::vertical_factors(const double shift) const
  {
    const unsigned int                      top = vertical.n_layers() - 1;
    std::vector<dealii::FullMatrix<double>> factors{vertical.vertical_mass,
                                                    vertical.vertical_stiffness};
    if (n_terms == n_flat_terms)
      {
        factors[1](top, top) += shift * vertical.mean_depth;
        return factors;
      }

    factors.resize(n_terms, dealii::FullMatrix<double>(top + 1, top + 1));
    factors[2] = vertical.slope_coupling;
    factors[3].copy_transposed(vertical.slope_coupling);
    factors[4]           = vertical.slope_stiffness;
    factors[5](top, top) = shift;
    return factors;
  }
} // namespace wave3d
