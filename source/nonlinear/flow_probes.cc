#include <wave3d/discretization/layers.h>
#include <wave3d/nonlinear/flow_probes.h>

#include <deal.II/base/quadrature_lib.h>

#include <numeric>

#include "wall_loads.h"

namespace wave3d
{
  FlowProbes::FlowProbes(NonlinearStepper &stepper)
    : stepper_(stepper)
    , surface_(stepper.setup().surface)
    , walls_(std::make_unique<WallLoads>(stepper.solver()))
    , sorted_faces_(surface_.n_faces())
  {
    std::iota(sorted_faces_.begin(), sorted_faces_.end(), 0);
    std::sort(sorted_faces_.begin(), sorted_faces_.end(), [&](const auto a, const auto b) {
      return surface_.faces()[a].cell < surface_.faces()[b].cell;
    });
  }

  FlowProbes::~FlowProbes() = default;

  std::optional<std::size_t> FlowProbes::own_face_over(Cell cell) const
  {
    cell.spans[2] = surface_.tank().n_cells(cell.patch)[2] - 1;
    const auto found =
      std::partition_point(sorted_faces_.begin(), sorted_faces_.end(),
                           [&](auto f) { return surface_.faces()[f].cell < cell; });
    if (found == sorted_faces_.end() || !(surface_.faces()[*found].cell == cell))
      return std::nullopt;
    return *found;
  }

  const PlanPoint *FlowProbes::point_at(const Location &location)
  {
    const Tank          &tank     = surface_.tank();
    const PistonStretch &stretch  = stepper_.setup().stretch;
    const Point          position = tank.evaluate(location.cell, location.coordinates).position;
    const double displacement     = stretch.moves(position[0]) ? stepper_.piston_position() : 0.;

    const auto [entry, is_new] =
      points_.try_emplace({location.cell, location.coordinates[0], location.coordinates[1]});
    auto &[found_for, point] = entry->second;
    if (!is_new && found_for == displacement)
      return point.get();

    const Location rest =
      displacement == 0.
        ? location
        : locate_on_surface(tank, stretch.at_rest(position[0], displacement), position[1]).value();
    found_for = displacement;
    point.reset();
    if (const auto face = own_face_over(rest.cell))
      point = std::make_unique<PlanPoint>(
        plan_points(surface_, *face,
                    {{dealii::Quadrature<1>(dealii::Point<1>(rest.coordinates[0])),
                      dealii::Quadrature<1>(dealii::Point<1>(rest.coordinates[1]))}})[0]);
    return point.get();
  }

  Vector3 FlowProbes::acceleration() const
  {
    return stepper_.setup().motion.apparent_acceleration(stepper_.time(), stepper_.time());
  }

  double FlowProbes::elevation(const Location &location)
  {
    const PlanPoint *point = point_at(location);
    return point != nullptr ? (*point)(stepper_.state().elevation.begin())[0] : 0.;
  }

  double FlowProbes::pressure(const Location &location, const double above)
  {
    ColumnFlow flow(stepper_.solver(), stepper_.solver().rates(stepper_.time()), acceleration());
    const PlanPoint *point = point_at(location);
    if (point == nullptr)
      return 0.;

    const Tank            &tank  = surface_.tank();
    const FluidParameters &fluid = stepper_.setup().fluid;
    const double z = tank.evaluate(location.cell, location.coordinates).position[2] + above -
                     tank.surface_height();
    const double weight = fluid.density * fluid.gravity;
    flow.reinit(*point);
    if (z > flow.elevation)
      return weight * std::min(z, 0.);

    const double s = std::max(0., (z + flow.depth) / (flow.elevation + flow.depth));
    return flow.at(VerticalRule::at(surface_.space(), s), 0).pressure - weight * std::max(z, 0.);
  }

  double FlowProbes::load(const std::vector<Boundary> &kinds, const unsigned int motion)
  {
    if (step_of_loads_ != stepper_.state().step)
      loads_ = walls_->integrate(stepper_.solver().rates(stepper_.time()), acceleration());
    step_of_loads_ = stepper_.state().step;

    double sum = 0.;
    for (const Boundary kind : kinds)
      sum += exists_in(surface_.tank().dimension, motion) ? loads_[kind].at(motion) : 0.;
    return sum;
  }

  double FlowProbes::load_on_group(const unsigned int group, const unsigned int motion)
  {
    const auto [entry, is_new] = group_loads_.try_emplace(group);
    auto &[step, sums]         = entry->second;
    if (is_new || step != stepper_.state().step)
      {
        step = stepper_.state().step;
        sums = {};
        for (const auto &[kind, loads] :
             walls_->integrate(stepper_.solver().rates(stepper_.time()), acceleration(),
                               &surface_.tank().wall_groups.at(group)))
          for (unsigned int k = 0; k < n_rigid_motions; ++k)
            sums[k] += loads[k];
      }
    return sums.at(motion);
  }

  FlowSampler FlowProbes::sampler()
  {
    const ColumnVector &rates = stepper_.solver().rates(stepper_.time());
    return [this, &rates](const Cell &cell, const dealii::Quadrature<1> &rule) {
      const Tank                  &tank  = surface_.tank();
      const FluidParameters       &fluid = stepper_.setup().fluid;
      const VerticalRule           vertical(surface_.space(), rule, cell.spans[2]);
      const std::vector<PlanPoint> plan =
        plan_points(surface_, own_face_over(cell).value(),
                    {{rule, tank.dimension == 3 ? rule : dealii::QGauss<1>(1)}});

      ColumnFlow             flow(stepper_.solver(), rates, acceleration());
      std::vector<FlowPoint> points(plan.size() * rule.size());
      for (std::size_t q = 0; q < plan.size(); ++q)
        {
          flow.reinit(plan[q]);
          for (unsigned int node = 0; node < rule.size(); ++node)
            {
              FlowPoint &point = points[node * plan.size() + q] = flow.at(vertical, node);
              point.pressure -= fluid.density * fluid.gravity *
                                std::max(point.position[2] - tank.surface_height(), 0.);
            }
        }
      return points;
    };
  }

  VolumeVector FlowProbes::potential(const Volume &volume) const
  {
    const SubstepSolver &solver   = stepper_.solver();
    const unsigned int   n_layers = solver.fields().n_layers();
    VolumeVector         field    = volume.make_vector();
    double              *value    = field.begin();
    for (const unsigned int place : places_in_columns(volume, surface_, n_layers))
      *value++ =
        solver.equations().state()[place % n_layers * solver.fields().size() + place / n_layers];
    field.update_ghost_values();
    return field;
  }
} // namespace wave3d
