#include "wall_loads.h"

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  WallLoads::WallLoads(const SubstepSolver &solver)
    : solver_(solver)
    , points_(wall_points(solver.setup().surface))
    , rule_(solver.setup().surface.space(),
            dealii::QGauss<1>(solver.setup().surface.space().degree() + 1))
  {
    const NonlinearSetup &setup = solver.setup();
    for (const WallPoint &wall : points_)
      is_open_.push_back(setup.stream != nullptr &&
                         setup.stream->current.passes_through(setup.surface.tank(), wall.face));
  }

  std::map<Boundary, Loads> WallLoads::integrate(const ColumnVector &rates,
                                                 const Vector3      &acceleration,
                                                 const WallGroup    *group) const
  {
    const NonlinearSetup     &setup = solver_.setup();
    const double              top   = setup.surface.tank().surface_height();
    std::map<Boundary, Loads> loads{
      {Boundary::wall, group != nullptr ? Loads{} : on_bed(rates, acceleration)}};
    ColumnFlow flow(solver_, rates, acceleration);
    for (const WallPoint &wall : points_)
      {
        if (group != nullptr ? !group->holds(wall.face) : is_open_[&wall - points_.data()])
          continue;

        // Between still water and the waterline, the wall gains or loses the weight of still water.
        flow.reinit(wall.point);
        const double eta = flow.elevation, weight = setup.fluid.density * setup.fluid.gravity;
        double       force = -weight * eta * eta / 2., about_top = -weight * eta * eta * eta / 3.;
        for (unsigned int node = 0; node < rule_.nodes.size(); ++node)
          {
            const FlowPoint point = flow.at(rule_, node);
            const double    part  = point.pressure * rule_.nodes[node].weight * (flow.depth + eta);
            force += part;
            about_top += part * (point.position[2] - top);
          }

        const Vector3 normal = Point(wall.normal[0], wall.normal[1] * flow.stretch, 0.);
        const Vector3 arm    = Point(flow.x, flow.y, top) - setup.motion.center();
        const Vector3 moment = cross_product_3d(force * arm + Point(0., 0., about_top), normal);
        Loads        &sums   = loads[wall.kind];
        for (unsigned int d = 0; d < 3; ++d)
          {
            sums[d] += force * normal[d];
            sums[rigid::rotation_about(d)] += moment[d];
          }
      }
    return loads;
  }

  Loads WallLoads::on_bed(const ColumnVector &rates, const Vector3 &acceleration) const
  {
    const StepEquations   &equations = solver_.equations();
    const LiquidIntegrals &integrals = equations.integrals();
    const PlanQuadrature  &plan      = integrals.plan();
    const Point           &center = integrals.center(), &middle = integrals.middle();

    std::vector<PlanValue> potentials(plan.n_points()), changes(plan.n_points());
    Lanes                  sums[n_rigid_motions] = {};
    for (std::size_t batch = 0; batch < plan.n_batches(); ++batch)
      {
        plan.interpolate(batch, equations.state().begin(), potentials.data());
        plan.interpolate(batch, rates.begin(), changes.data());
        for (unsigned int q = 0; q < plan.n_points(); ++q)
          {
            const MovingPlan::Point at = integrals.moving_plan().at(integrals.points(), batch, q);
            const Lanes             y  = plan.places(batch)[q].y;
            const FrameVelocity     frame(equations.walls().turning, center, at.x, y);
            const Lanes             frame_x =
                          frame.x - frame.x_rate * at.depth - solver_.setup().stream_speed(),
                        frame_y = frame.y - frame.y_rate * at.depth;

            // No liquid crosses the bed, which gives the third component of the velocity.
            const Lanes along_x = potentials[q].x / at.stretch, along_y = potentials[q].y;
            const Lanes w =
              (frame.z + (frame_x - along_x) * at.depth_x + (frame_y - along_y) * at.depth_y) /
              (1. + at.depth_x * at.depth_x + at.depth_y * at.depth_y);
            const Lanes u = along_x + at.depth_x * w, v = along_y + at.depth_y * w;
            const Lanes head = changes[q].value -
                               equations.walls().paddle_velocity * at.share * along_x +
                               u * (0.5 * u - frame_x) + v * (0.5 * v - frame_y) +
                               w * (0.5 * w - frame.z) + acceleration[0] * (at.x - middle[0]) +
                               acceleration[1] * (y - middle[1]) - acceleration[2] * at.depth;

            const Lanes up = head * plan.beds(batch)[q].weight * at.stretch;
            const Lanes force[3]{up * at.depth_x, up * at.depth_y, up};
            const Lanes arm[3]{at.x - center[0], y - center[1], -at.depth - center[2]};

            // The still water that a piston has pushed aside no longer weighs on the bed.
            if (integrals.moving_plan().moves(batch))
              {
                const MovingPlan::Point rest = integrals.moving_plan().at_rest(batch, q);
                const Lanes weight = solver_.setup().fluid.gravity * plan.beds(batch)[q].weight;
                const Lanes before = weight * rest.depth, now = weight * at.stretch * at.depth;
                sums[rigid::heave] += before - now;
                sums[rigid::roll] += arm[1] * (before - now);
                sums[rigid::pitch] += arm[0] * now - (rest.x - center[0]) * before;
              }
            for (unsigned int d = 0; d < 3; ++d)
              {
                sums[d] += force[d];
                sums[3 + d] +=
                  arm[(d + 1) % 3] * force[(d + 2) % 3] - arm[(d + 2) % 3] * force[(d + 1) % 3];
              }
          }
      }

    Loads loads{};
    for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
      loads[motion] = solver_.setup().fluid.density * sum_of_lanes(sums[motion]);
    return loads;
  }
} // namespace wave3d
