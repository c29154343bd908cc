#include "linear_step.h"

#include <deal.II/base/quadrature_lib.h>

#include "vertical_rule.h"

namespace wave3d
{
  MeshLift::MeshLift(const ColumnFields &fields, const PlanMatrices &matrices)
    : fields_(fields)
    , derivative_(fields.n_layers(), fields.n_layers())
    , depths_(fields.size())
  {
    const Space               &space = fields.surface().space();
    const VerticalRule         rule(space, dealii::QGauss<1>(space.degree() + 1));
    dealii::FullMatrix<double> moments      = derivative_,
                               inverse_mass = matrices.vertical.vertical_mass;
    for_each_index({{rule.n_local, rule.n_local, static_cast<unsigned int>(rule.nodes.size())}},
                   [&](const Indices &at) {
                     const auto [a, b, k]          = at;
                     const auto [s, weight, first] = rule.nodes[k];
                     moments(first + a, first + b) += s * weight *
                                                      rule.shapes[k * rule.n_local + a].value *
                                                      rule.shapes[k * rule.n_local + b].slope;
                   });
    inverse_mass.gauss_jordan();
    inverse_mass.mmult(derivative_, moments);

    for (const unsigned int i : fields.surface().layout().owned())
      depths_[i] = matrices.depth_at(i);
  }

  void
  MeshLift::find(ColumnVector &lift, const ColumnVector &state, const ColumnVector &change) const
  {
    const std::size_t  size = fields_.size();
    const unsigned int n    = fields_.n_layers();
    lift.reinit(n * size);
    for (unsigned int row = 0; row < n; ++row)
      for (unsigned int column = 0; column < n; ++column)
        if (const double factor = derivative_(row, column);
            std::abs(factor) > 1e-12 * std::abs(derivative_(row, row)))
          for (std::size_t i = 0, from = column * size, to = row * size; i < size; ++i)
            lift[to + i] += factor * (state[from + i] + 0.5 * change[from + i]);

    for (const std::size_t i : fields_.surface().layout().owned())
      {
        // A coefficient of the elevation may lie below the bed where the surface does not.
        const double inverse_height =
          1. / std::max(depths_[i] + state[n * size + i], 0.05 * depths_[i]);
        for (unsigned int layer = 0; layer < n; ++layer)
          lift[layer * size + i] *= inverse_height;
      }
  }

  LinearStep::LinearStep(const ColumnFields &fields,
                         const PlanMatrices &matrices,
                         const SurfaceTerms &terms,
                         const double        gravity,
                         const double        length,
                         const bool          is_instant,
                         const Stream       *stream)
    : fields_(fields)
    , gravity_(gravity)
    , a_(2. / length)
    , is_instant_(is_instant)
    , sheets_(fields.surface(), matrices, a_ * a_ / gravity, /*with_mass*/ true)
    , columns_(fields.size() * sheets_.stride())
    , kinematic_(fields.size())
    , dynamic_(fields.size())
    , shares_(fields.size())
  {
    for (std::size_t i = 0; i < shares_.size(); ++i)
      shares_[i] = {
        {a_ / (a_ + terms.elevation_rates()[i]), a_ / (a_ + terms.potential_rates()[i])}};
    if (stream == nullptr || is_instant)
      return;

    const auto    penalty = terms.make_penalty();
    SurfaceMatrix carrying(penalty ? penalty->pattern
                                   : fields.surface().mass().get_sparsity_pattern());
    if (penalty)
      carrying.copy_from(penalty->matrix);
    add_narrower(carrying, 1., stream->advection(/*is_transposed*/ false));
    add_narrower(carrying, 1., terms.ends().absorption());
    transports_.emplace_back(fields.surface(), a_, carrying);
    add_narrower(carrying, 1., terms.ends().beach_rates());
    terms.ends().add_edge(carrying, /*of_outlet*/ false);
    transports_.emplace_back(fields.surface(), a_, carrying);
    mass_ = {fields.surface().mass(), fields.surface().layout()};
  }

  void LinearStep::take_out_current(SurfaceVector &residual, const Transport &transport)
  {
    transport.solve(carried_ = residual);
    residual = 0.;
    mass_.add_product(residual.begin(), a_, carried_.begin());
  }

  void LinearStep::correct(ColumnVector       &correction,
                           const ColumnVector &residual,
                           const ColumnVector &lift)
  {
    const std::vector<unsigned int> &owned = fields_.surface().layout().owned();
    const std::size_t                size = fields_.size(), stride = sheets_.stride();
    const unsigned int               n = fields_.n_layers(), n_lifted = lift.size() > 0 ? n : 0;
    const double a_over_g = a_ / gravity_, inverse_g = 1. / gravity_, inverse_a = 1. / a_;
    for (const std::size_t i : owned)
      {
        double *column = &columns_[i * stride];
        for (unsigned int layer = 0; layer < n; ++layer)
          column[layer] = -2. * residual[layer * size + i];
        double dynamic = 2. * residual[n * size + i];
        for (unsigned int layer = 0; layer < n_lifted; ++layer)
          dynamic -= lift[layer * size + i] * column[layer];
        kinematic_[i] = column[n - 1];
        dynamic_[i]   = shares_[i][1] * dynamic;
      }
    if (!transports_.empty())
      {
        take_out_current(kinematic_, transports_[1]);
        take_out_current(dynamic_, transports_[0]);
      }
    for (const std::size_t i : owned)
      {
        columns_[i * stride + n]     = is_instant_ ? -kinematic_[i] : dynamic_[i];
        columns_[i * stride + n - 1] = kinematic_[i] - a_over_g * dynamic_[i];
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
        for (unsigned int layer = 0; layer < n_lifted; ++layer)
          correction[layer * size + i] += lift[layer * size + i] * correction[n * size + i];
      }
    fields_.update_ghosts(correction);
  }
} // namespace wave3d
