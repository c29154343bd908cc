#include "linear_step.h"

namespace wave3d
{
  LinearStep::LinearStep(const ColumnFields &fields,
                         const PlanMatrices &matrices,
                         const SurfaceTerms &terms,
                         const double        gravity,
                         const double        length,
                         const bool          is_instant)
    : fields_(fields)
    , gravity_(gravity)
    , a_(2. / length)
    , is_instant_(is_instant)
    , sheets_(fields.surface(), matrices, a_ * a_ / gravity, /*with_mass*/ true)
    , columns_(fields.size() * sheets_.stride())
    , shares_(fields.size())
  {
    for (std::size_t i = 0; i < shares_.size(); ++i)
      shares_[i] = {
        {a_ / (a_ + terms.elevation_rates()[i]), a_ / (a_ + terms.potential_rates()[i])}};
  }

  void LinearStep::correct(ColumnVector &correction, const ColumnVector &residual)
  {
    const std::vector<unsigned int> &owned = fields_.surface().layout().owned();
    const std::size_t                size = fields_.size(), stride = sheets_.stride();
    const unsigned int               n = fields_.n_layers();
    const double a_over_g = a_ / gravity_, inverse_g = 1. / gravity_, inverse_a = 1. / a_;
    for (const std::size_t i : owned)
      {
        double *column = &columns_[i * stride];
        for (unsigned int layer = 0; layer < n; ++layer)
          column[layer] = -2. * residual[layer * size + i];
        const double dynamic = 2. * shares_[i][1] * residual[n * size + i];
        column[n]            = is_instant_ ? -column[n - 1] : dynamic;
        column[n - 1] -= a_over_g * dynamic;
      }

    sheets_.solve(columns_);

    correction.reinit(residual.size(), /*omit_zeroing_entries*/ true);
    for (const std::size_t i : owned)
      {
        const double *column = &columns_[i * stride];
        for (unsigned int layer = 0; layer < n; ++layer)
          correction[layer * size + i] = column[layer];
        correction[n * size + i] =
          shares_[i][0] *
          (is_instant_ ? column[n] * inverse_a : -(column[n] + a_ * column[n - 1]) * inverse_g);
      }
    fields_.update_ghosts(correction);
  }
} // namespace wave3d
