#include "liquid_integrals.h"

#include <wave3d/base/resources.h>

#include <deal.II/base/quadrature_lib.h>

#include "energy_derivative.h"

namespace wave3d
{
  namespace
  {
    /// The most nodes that a cell has.
    constexpr unsigned int most_nodes = 7;

  } // namespace

  LiquidIntegrals::LiquidIntegrals(const ColumnFields  &fields,
                                   const PistonStretch &stretch,
                                   const double         gravity,
                                   const Point         &center,
                                   const bool           turns)
    : fields_(fields)
    , plan_(fields.surface())
    , moving_plan_(plan_, stretch)
    , vertical_(fields.surface().space(), dealii::QGauss<1>(fields.surface().space().degree() + 1))
    , gravity_(gravity)
    , center_(center - Point(0., 0., fields.surface().tank().surface_height()))
    , middle_of_tank_((fields.surface().tank().lower + fields.surface().tank().upper) / 2.)
    , turns_(turns)
    , surfaces_(plan_.n_batches() * plan_.n_points())
    , slopes_(surfaces_.size() * vertical_.nodes.size())
    , values_(fields.n_fields() * plan_.n_points())
    , tests_(values_.size())
    , integrals_(fields.n_fields() * plan_.n_integrals())
  {
  }

  inline void LiquidIntegrals::prefetch(const std::size_t  batch,
                                        const unsigned int part,
                                        const unsigned int n_parts) const
  {
    const auto fetch = [&](const auto *first, const std::size_t count) {
      constexpr std::size_t line    = 64;
      const std::size_t     n_lines = (count * sizeof(*first) / line + n_parts) / n_parts;
      for (std::size_t k = part * n_lines; k < (part + 1) * n_lines; ++k)
        __builtin_prefetch(reinterpret_cast<const char *>(first) + k * line);
    };
    if (batch + 1 >= plan_.n_batches())
      return;
    const std::size_t n = plan_.n_points(), n_nodes = vertical_.nodes.size();
    fetch(plan_.beds(batch), n);
    fetch(&surfaces_[batch * n], n);
    fetch(&slopes_[batch * n * n_nodes], n * n_nodes);
  }

  void LiquidIntegrals::interpolate(const std::size_t batch, const ColumnVector &state)
  {
    for (unsigned int field = 0; field < fields_.n_fields(); ++field)
      {
        prefetch(batch, fields_.n_fields() + field, 2 * fields_.n_fields());
        plan_.interpolate(batch, state.begin() + field * fields_.size(),
                          &values_[field * plan_.n_points()]);
      }
  }

  template <unsigned int n_local, bool is_moving, bool settles>
  void LiquidIntegrals::test_batch(const std::size_t batch, LaneSums &sums)
  {
    const unsigned int         n          = n_local > 0 ? n_local : vertical_.n_local;
    const std::size_t          stride     = plan_.n_points();
    const VerticalRule::Node  *nodes      = vertical_.nodes.data();
    const VerticalRule::Shape *all_shapes = vertical_.shapes.data();
    const unsigned int         n_nodes = vertical_.nodes.size(), n_layers = fields_.n_layers();
    const auto point_of = [&](const MovingPlan::Points &moved, const unsigned int q) {
      return is_moving ? moving_plan_.at(moved, batch, q) : moving_plan_.at_rest(batch, q);
    };

    for (unsigned int q = 0; q < stride; ++q)
      {
        const PlanValue *layers = &values_[q], &elevation = layers[n_layers * stride];
        PlanValue       *tests  = &tests_[q];
        SurfaceValues   &start  = surfaces_[batch * stride + q];
        Slopes          *stored = &slopes_[(batch * stride + q) * n_nodes];
        if constexpr (settles)
          start = {elevation, layers[(n_layers - 1) * stride]};

        // The flux is that of the plan at the end, and G that of the plan half way.
        const MovingPlan::Point end    = point_of(settles ? before_ : after_, q);
        const MovingPlan::Point middle = point_of(settles ? before_ : middle_, q);
        const Column            column = Column::of<is_moving>(end, elevation);
        const Column            from   = Column::of<is_moving>(middle, start.elevation);
        const Column            to     = Column::of<is_moving>(middle, elevation);
        const Lanes             y      = plan_.places(batch)[q].y;
        const FrameVelocity     frame(substep_.after.turning, center_, end.x, y);
        const FrameVelocity     mean_frame(0.5 * (substep_.before.turning + substep_.after.turning),
                                           center_, middle.x, y);

        const Lanes half_weight = 0.5 * plan_.beds(batch)[q].weight;
        const Lanes weight_s = half_weight * end.stretch, weight_x = half_weight * column.height,
                    weight_y = weight_x * end.stretch;
        ColumnMoments moments;
        PlanValue     of_turning{};
        for (unsigned int first = 0, n_tested = 0; first < n_nodes; first += n)
          {
            const VerticalRule::Shape *shapes = all_shapes + first * n;
            const unsigned int         lowest = nodes[first].first_layer;
            Slopes                     fluxes[most_nodes];
#pragma GCC unroll 4
            for (unsigned int k = 0; k < n; ++k)
              {
                const double s = nodes[first + k].s, weight = nodes[first + k].weight;
                const Slopes potential =
                  slopes_at(shapes + k * n, n, layers + lowest * stride, stride);
                const Lanes tilt_x = column.tilt_x(s), tilt_y = column.tilt_y(s);

                Lanes w = potential.s * column.inverse_height;
                Lanes u = (is_moving ? column.shrink * potential.x : potential.x) - tilt_x * w;
                Lanes v = potential.y - tilt_y * w;
                if constexpr (is_moving)
                  {
                    const Lanes level = s * column.height - column.depth;
                    u -= frame.x + frame.x_rate * level;
                    v -= frame.y + frame.y_rate * level;
                    w -= frame.z;
                  }
                fluxes[k] = {u, v, w - tilt_x * u - tilt_y * v};

                if constexpr (settles)
                  stored[first + k] = potential;
                if constexpr (settles && is_moving)
                  sums.turning += 2. * weight * weight_s * frame.along(potential, column, s);
                if constexpr (!settles && !is_moving)
                  moments.add(stored[first + k], potential, s, weight);
                if constexpr (!settles && is_moving)
                  {
                    const Slopes &old = stored[first + k];
                    const Slopes  a{to.shrink * old.x, old.y, old.s},
                      b{to.shrink * potential.x, potential.y, potential.s};
                    moments.add(a, b, s, weight);
                    add_turning(of_turning, mean_frame, {a.x + b.x, a.y + b.y, a.s + b.s}, from, to,
                                s, weight);
                  }
              }

            for (unsigned int a = 0; a < n; ++a)
              {
                PlanValue sum{shapes[a].weighted_slope * fluxes[0].s,
                              shapes[a].weighted_value * fluxes[0].x,
                              shapes[a].weighted_value * fluxes[0].y};
                for (unsigned int k = 1; k < n; ++k)
                  {
                    sum.value += shapes[k * n + a].weighted_slope * fluxes[k].s;
                    sum.x += shapes[k * n + a].weighted_value * fluxes[k].x;
                    sum.y += shapes[k * n + a].weighted_value * fluxes[k].y;
                  }
                PlanValue &test = tests[(lowest + a) * stride];
                if (lowest + a < n_tested)
                  test = {test.value + weight_s * sum.value, test.x + weight_x * sum.x,
                          test.y + weight_y * sum.y};
                else
                  test = {weight_s * sum.value, weight_x * sum.x, weight_y * sum.y};
              }
            n_tested = lowest + n;
          }

        if constexpr (settles)
          sums.potential += gravity_ * weight_s * elevation.value * elevation.value;
        else
          {
            const PlanValue derivative = moments.derivative(from, to);
            const Lanes     weight     = half_weight * middle.stretch;
            tests[n_layers * stride]   = {weight * (derivative.value + of_turning.value),
                                          half_weight * (derivative.x + of_turning.x),
                                          weight * (derivative.y + of_turning.y)};
            sums.least_height =
              column.height < sums.least_height ? column.height : sums.least_height;
            test_surface<is_moving>(batch, q, middle, sums);
          }
      }
  }

  template <bool is_moving>
  inline void LiquidIntegrals::test_surface(const std::size_t        batch,
                                            const unsigned int       q,
                                            const MovingPlan::Point &middle,
                                            LaneSums                &sums)
  {
    const unsigned int   stride = plan_.n_points(), top = (fields_.n_layers() - 1) * stride + q;
    const SurfaceValues &start     = surfaces_[batch * stride + q];
    const PlanValue     &potential = values_[top], &elevation = values_[top + stride];
    PlanValue           &kinematic = tests_[top], &dynamic = tests_[top + stride];

    const Lanes  weight = plan_.beds(batch)[q].weight, moved_weight = weight * middle.stretch;
    const Lanes  rise = elevation.value - start.elevation.value;
    const Lanes  mean = 0.5 * (elevation.value + start.elevation.value);
    const Lanes  gain = potential.value - start.potential.value;
    const double rate = 1. / substep_.length;
    kinematic.value -= moved_weight * rate * rise;
    dynamic.value += moved_weight * (rate * gain + gravity_ * mean);

    if (const Vector3 &a = substep_.acceleration; a[0] != 0. || a[1] != 0. || a[2] != 0.)
      {
        const Lanes pressure =
          moved_weight * (a[0] * (middle.x - middle_of_tank_[0]) +
                          a[1] * (plan_.places(batch)[q].y - middle_of_tank_[1]) + a[2] * mean);
        dynamic.value += pressure;
        sums.work -= pressure * rise;
      }

    if constexpr (is_moving)
      {
        // The plan slides under the surface, and its cells grow or shrink.
        const double speed =
          rate * (substep_.after.paddle_position - substep_.before.paddle_position);
        const Lanes growth  = weight * speed * middle.share_slope,
                    sliding = weight * speed * middle.share;
        const Lanes carried = sliding * 0.5 * (potential.x + start.potential.x);
        kinematic.value -= growth * mean;
        kinematic.x -= sliding * mean;
        dynamic.value -= carried;
        sums.work += (growth * gain + sliding * (potential.x - start.potential.x)) * mean +
                     carried * rise +
                     0.5 * gravity_ * substep_.length * growth * (mean * mean + 0.25 * rise * rise);
      }
  }

  template <bool settles>
  LiquidIntegrals::LaneSums LiquidIntegrals::sweep(const ColumnVector &state,
                                                   ColumnVector       &residual)
  {
    LaneSums sums;
    for (std::size_t batch = 0; batch < plan_.n_batches(); ++batch)
      {
        interpolate(batch, state);
        if (vertical_.n_local == 4)
          moves(batch) ? test_batch<4, true, settles>(batch, sums)
                       : test_batch<4, false, settles>(batch, sums);
        else if (vertical_.n_local == 3)
          moves(batch) ? test_batch<3, true, settles>(batch, sums)
                       : test_batch<3, false, settles>(batch, sums);
        else
          moves(batch) ? test_batch<0, true, settles>(batch, sums)
                       : test_batch<0, false, settles>(batch, sums);
        const unsigned int n_tested = fields_.n_fields() - (settles ? 1 : 0);
        for (unsigned int field = 0; field < n_tested; ++field)
          {
            prefetch(batch + 1, field, 2 * fields_.n_fields());
            plan_.integrate(batch, &tests_[field * plan_.n_points()],
                            &integrals_[field * plan_.n_integrals()]);
          }
        plan_.distribute(batch, integrals_.data(), n_tested, residual.begin(), fields_.size());
      }
    return sums;
  }

  LiquidIntegrals::Sums LiquidIntegrals::settle(const ColumnVector &state,
                                                const WallMotion   &walls,
                                                ColumnVector       &residual)
  {
    substep_.before = substep_.after = walls;
    if (after_.displacement == walls.paddle_position)
      std::swap(before_, after_);
    moving_plan_.move(before_, walls.paddle_position);
    const LaneSums sums = sweep<true>(state, residual);
    return {sum_of_lanes(sums.turning), sum_of_lanes(sums.potential)};
  }

  void LiquidIntegrals::scale_potential(const double factor)
  {
    for (auto &[elevation, potential] : surfaces_)
      potential = {factor * potential.value, factor * potential.x, factor * potential.y};
    for (Slopes &slopes : slopes_)
      slopes = {factor * slopes.x, factor * slopes.y, factor * slopes.s};
  }

  void LiquidIntegrals::prepare(const Substep &substep)
  {
    substep_ = substep;
    moving_plan_.move(middle_, substep.middle().paddle_position);
    moving_plan_.move(after_, substep.after.paddle_position);
  }

  double LiquidIntegrals::add_residual(const ColumnVector &state, ColumnVector &residual)
  {
    const Stopwatch stopwatch;
    const LaneSums  sums = sweep<false>(state, residual);
    effort_.seconds += stopwatch.seconds();
    effort_.operations += operations();
    for (unsigned int lane = 0; lane < n_lanes; ++lane)
      if (sums.least_height[lane] <= 0.)
        return std::numeric_limits<double>::quiet_NaN();
    return sum_of_lanes(sums.work);
  }

  double LiquidIntegrals::operations() const
  {
    // Counted from test_batch(): interpolating and testing along s, the flux, and the moments.
    const double of_node = 2. * 3. * (2. * vertical_.n_local - 1.) + 13. + 22. + 3., of_point = 65.;
    return fields_.surface().n_faces() *
           (fields_.n_fields() * plan_.operations() +
            plan_.n_points() * (of_point + of_node * vertical_.nodes.size()));
  }
} // namespace wave3d
