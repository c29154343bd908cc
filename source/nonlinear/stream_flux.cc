#include "stream_flux.h"

#include <wave3d/base/parallel.h>
#include <wave3d/discretization/layers.h>
#include <wave3d/discretization/walls.h>

#include <deal.II/base/quadrature_lib.h>

#include "plan_geometry.h"
#include "vertical_rule.h"

namespace wave3d
{
  StreamFlux::StreamFlux(const ColumnFields &fields, const Stream &stream)
    : fields_(fields)
    , advection_(stream.uniform_advection(/*is_transposed*/ false), fields.surface().layout())
    , transposed_(stream.uniform_advection(/*is_transposed*/ true), fields.surface().layout())
  {
    add_walls(stream);

    const unsigned int n_layers = fields.n_layers();
    ColumnVector       load     = fields.make_vector();
    const double      *value    = stream.wall_load.begin();
    for (const unsigned int place : places_in_columns(stream.volume, fields.surface(), n_layers))
      load[place % n_layers * fields.size() + place / n_layers] = *value++;
    if (!fields.surface().layout().is_split())
      sum_in_place(load.begin(), load.size(), stream.volume.communicator());
    for (std::size_t i = 0; i < load.size(); ++i)
      if (load[i] != 0.)
        wall_load_.emplace_back(i, load[i]);
  }

  void StreamFlux::add_walls(const Stream &stream)
  {
    const Surface      &surface = fields_.surface();
    const VerticalRule  rule(surface.space(), dealii::QGauss<1>(surface.space().degree() + 1));
    std::vector<double> shares(fields_.n_layers()); // of each layer in phi_top less the mean
    auto                shape = rule.shapes.begin();
    for (const VerticalRule::Node &node : rule.nodes)
      for (unsigned int a = 0; a < rule.n_local; ++a)
        shares[node.first_layer + a] -= (shape++)->weighted_value;
    shares.back() += 1.;

    // Over the plan's unknowns, the integrals along the walls of phi_n u v and of the outflow.
    std::map<std::pair<unsigned int, unsigned int>, std::array<double, 2>> sums;
    for (const WallPoint &wall : wall_points(surface))
      {
        const unsigned int side        = wall.normal[0] < 0. ? 0 : 1;
        const double       through     = stream.current.passes_through(surface.tank(), wall.face)
                                           ? stream.current.edge_speed(side)
                                           : 0.;
        const double       normal_flow = wall.normal[0] * (through - stream.speed);
        const double       outflow     = std::max(0., wall.normal[0] * through);
        const double       added =
          through != 0. ? wall.normal[0] * (through - stream.current.speed_at(side)) : 0.;
        for (const PlanPoint::Function &function : wall.point.functions)
          for (unsigned int layer = 0; layer < shares.size() && added * function.value != 0.;
               ++layer)
            far_outflow_[layer * fields_.size() + function.unknown] +=
              added * wall.point.geometry.depth * function.value *
              ((layer + 1 == shares.size() ? 1. : 0.) - shares[layer]);
        for (const PlanPoint::Function &first : wall.point.functions)
          for (const PlanPoint::Function &second : wall.point.functions)
            if (const double product = first.value * second.value;
                product != 0. && (normal_flow != 0. || outflow != 0.))
              {
                std::array<double, 2> &sum = sums[{first.unknown, second.unknown}];
                sum[0] += product * normal_flow;
                sum[1] += product * outflow;
              }
      }

    for (const auto &[pair, sum] : sums)
      {
        const std::size_t column = fields_.elevation() + pair.second;
        for (unsigned int layer = 0; layer < shares.size() && sum[0] != 0.; ++layer)
          walls_.push_back({layer * fields_.size() + pair.first, column, sum[0] * shares[layer]});
        if (sum[1] != 0.)
          outflow_.push_back({fields_.top() + pair.first, column, sum[1]});
      }
  }

  double StreamFlux::add_half(const ColumnVector &state, ColumnVector &residual) const
  {
    const std::size_t top = fields_.top(), elevation = fields_.elevation();
    SurfaceVector     advected(fields_.size());
    advection_.add_product(advected.begin(), 1., state.begin() + top);
    transposed_.add_product(residual.begin() + top, 0.5, state.begin() + elevation);

    double energy = 0.;
    for (const unsigned int i : advection_.rows())
      {
        residual[elevation + i] += 0.5 * advected[i];
        energy += state[elevation + i] * advected[i];
      }
    for (const auto &[row, column, value] : walls_)
      {
        residual[row] += 0.5 * value * state[column];
        residual[column] += 0.5 * value * state[row];
        energy += value * state[row] * state[column];
      }
    for (const auto &[row, value] : wall_load_)
      {
        residual[row] -= 0.5 * value;
        energy -= value * state[row];
      }
    for (const auto &[row, column, value] : outflow_)
      residual[row] -= 0.5 * value * state[column];
    for (const auto &[row, value] : far_outflow_)
      residual[row] -= 0.5 * value;
    return energy;
  }

  double StreamFlux::outflow_work(const ColumnVector &start, const ColumnVector &change) const
  {
    double work = 0.;
    for (const auto &[row, column, value] : outflow_)
      work += change[row] * value * (start[column] + 0.5 * change[column]);
    for (const auto &[row, value] : far_outflow_)
      work += change[row] * value;
    return work;
  }
} // namespace wave3d
