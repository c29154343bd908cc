// The members of PlanQuadrature that pass between coefficients and points.

#include "plan_quadrature.h"

namespace wave3d
{
  namespace
  {
    /// The most functions or points that a cell has along one direction.
    constexpr unsigned int most_along = 7;
  } // namespace

  template <unsigned int n, unsigned int m, bool is_3d>
  void PlanQuadrature::offer()
  {
    if (n == 0 || (n_functions_along_[0] == n && n_points_along_[0] == m &&
                   is_3d == (n_functions_along_[1] > 1)))
      {
        interpolate_ = &PlanQuadrature::interpolate_with<n, m, is_3d>;
        integrate_   = &PlanQuadrature::integrate_with<n, m, is_3d>;
      }
  }

  template <unsigned int n, unsigned int m, bool is_3d>
  void PlanQuadrature::interpolate_with(const std::size_t batch,
                                        const double     *field,
                                        PlanValue        *values) const
  {
    const unsigned int n0 = n > 0 ? n : n_functions_along_[0], m0 = m > 0 ? m : n_points_along_[0];
    const unsigned int n1      = !is_3d ? 1 : n > 0 ? n : n_functions_along_[1];
    const unsigned int m1      = !is_3d ? 1 : m > 0 ? m : n_points_along_[1];
    const Metric      *metrics = is_box_ ? nullptr : &metrics_[batch * m0 * m1];

    const auto [starts, is_consecutive] = batches_[batch];
    const Shape        *first = &shapes_[starts[0]], *second = &shapes_[starts[1]];
    const unsigned int *unknowns = &unknowns_[batch * n0 * n1 * n_lanes];

    Shape rows[most_along * most_along];
    for (unsigned int j = 0; j < n1; ++j)
      {
        Lanes coefficients[n > 0 ? n : most_along] = {};
        for (unsigned int i = 0; i < n0; ++i)
          {
            const unsigned int *at = unknowns + (j * n0 + i) * n_lanes;
            coefficients[i]        = (is_consecutive >> (j * n0 + i) & 1U) != 0
                                       ? load_lanes(field + at[0])
                                       : Lanes{field[at[0]], field[at[1]], field[at[2]], field[at[3]]};
          }
        for (unsigned int q = 0; q < m0; ++q)
          {
            Lanes value = first[q * n0].value * coefficients[0];
            Lanes slope = first[q * n0].slope * coefficients[0];
            for (unsigned int i = 1; i < n0; ++i)
              {
                value += first[q * n0 + i].value * coefficients[i];
                slope += first[q * n0 + i].slope * coefficients[i];
              }
            rows[q * n1 + j] = {value, slope};
          }
      }

    for (unsigned int q0 = 0; q0 < m0; ++q0)
      for (unsigned int q1 = 0; q1 < m1; ++q1)
        {
          const Shape *row = rows + q0 * n1, *shape = second + q1 * n1;
          Lanes        value = shape[0].value * row[0].value, x = shape[0].value * row[0].slope,
                y = shape[0].slope * row[0].value;
          for (unsigned int j = 1; j < n1; ++j)
            {
              value += shape[j].value * row[j].value;
              x += shape[j].value * row[j].slope;
              y += shape[j].slope * row[j].value;
            }
          if (metrics == nullptr)
            values[q1 * m0 + q0] = {value, x, y};
          else
            {
              const auto &g        = metrics[q1 * m0 + q0].to_gradient;
              values[q1 * m0 + q0] = {value, g[0][0] * x + g[0][1] * y, g[1][0] * x + g[1][1] * y};
            }
        }
  }

  template <unsigned int n, unsigned int m, bool is_3d>
  void PlanQuadrature::integrate_with(const std::size_t batch,
                                      const PlanValue  *tests,
                                      double           *integrals) const
  {
    const unsigned int n0 = n > 0 ? n : n_functions_along_[0], m0 = m > 0 ? m : n_points_along_[0];
    const unsigned int n1      = !is_3d ? 1 : n > 0 ? n : n_functions_along_[1];
    const unsigned int m1      = !is_3d ? 1 : m > 0 ? m : n_points_along_[1];
    const Metric      *metrics = is_box_ ? nullptr : &metrics_[batch * m0 * m1];

    const auto  &starts = batches_[batch].shapes;
    const Shape *first = &shapes_[starts[0]], *second = &shapes_[starts[1]];

    Shape rows[most_along * most_along];
    for (unsigned int q0 = 0; q0 < m0; ++q0)
      {
        Lanes values[n > 0 ? n : most_along] = {}, slopes[n > 0 ? n : most_along] = {};
        for (unsigned int q1 = 0; q1 < m1; ++q1)
          {
            const PlanValue &test = tests[q1 * m0 + q0];
            Lanes            x = test.x, y = test.y;
            if (metrics != nullptr)
              {
                const auto &g = metrics[q1 * m0 + q0].to_gradient;
                x             = g[0][0] * test.x + g[1][0] * test.y;
                y             = g[0][1] * test.x + g[1][1] * test.y;
              }
            for (unsigned int j = 0; j < n1; ++j)
              {
                values[j] += second[q1 * n1 + j].value * test.value;
                values[j] += second[q1 * n1 + j].slope * y;
                slopes[j] += second[q1 * n1 + j].value * x;
              }
          }
        for (unsigned int j = 0; j < n1; ++j)
          rows[j * m0 + q0] = {values[j], slopes[j]};
      }

    for (unsigned int j = 0; j < n1; ++j)
      for (unsigned int i = 0; i < n0; ++i)
        {
          Lanes sum{};
          for (unsigned int q = 0; q < m0; ++q)
            {
              sum += first[q * n0 + i].value * rows[j * m0 + q].value;
              sum += first[q * n0 + i].slope * rows[j * m0 + q].slope;
            }
          store_lanes(integrals + (j * n0 + i) * n_lanes, sum);
        }
  }

  void PlanQuadrature::distribute(const std::size_t  batch,
                                  const double      *integrals,
                                  const unsigned int n_fields,
                                  double            *fields,
                                  const std::size_t  size) const
  {
    const auto [n0, n1]                = n_functions_along_;
    const std::size_t   count          = n_integrals();
    const std::uint64_t is_consecutive = batches_[batch].is_consecutive;
    const unsigned int *unknowns       = &unknowns_[batch * count];

    // The next function along a row overlaps this one's unknowns, and would wait for its store if
    // it came soon after it.
    for (unsigned int i = 0; i < n0; ++i)
      for (unsigned int function = i; function < n0 * n1; function += n0)
        {
          const unsigned int *at     = unknowns + function * n_lanes;
          const double       *source = integrals + function * n_lanes;
          double             *target = fields + at[0];
          if ((is_consecutive >> function & 1U) != 0)
            for (unsigned int field = 0; field < n_fields; ++field, source += count, target += size)
              store_lanes(target, load_lanes(target) + load_lanes(source));
          else
            for (unsigned int field = 0; field < n_fields; ++field)
              for (unsigned int lane = 0; lane < n_lanes; ++lane)
                fields[field * size + at[lane]] += source[field * count + lane];
        }
  }

  void PlanQuadrature::choose_kernels()
  {
    AssertIndexRange(n_functions_along_[0], most_along + 1);
    offer<0, 0, true>();
    offer<3, 3, true>();
    offer<4, 3, true>();
    offer<4, 4, true>();
    offer<5, 4, true>();
    offer<3, 3, false>();
    offer<4, 4, false>();
    offer<5, 5, false>();
  }
} // namespace wave3d
