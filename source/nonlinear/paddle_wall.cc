#include "paddle_wall.h"

#include <deal.II/base/quadrature_lib.h>

#include "vertical_rule.h"

namespace wave3d
{
  namespace
  {
    /// In units of the inflow's speed over the spacing of the unknowns. 1 is enough.
    constexpr double inflow_strength = 2.;
  } // namespace

  PaddleWall::PaddleWall(const ColumnFields  &fields,
                         const PistonStretch &stretch,
                         const Wavemaker     &wavemaker,
                         const double         gravity)
    : fields_(fields)
    , stretch_(stretch)
    , is_piston_(wavemaker.moves_wall)
    , gravity_(gravity)
    , outflow_(std::max(0., -wavemaker.current))
  {
    if (wavemaker.current != 0.)
      doppler_ -= wavemaker.current *
                  wavemaker.water(gravity).wavenumber(wavemaker.frequency).value_or(0.) /
                  wavemaker.frequency;

    // Many points, because the hinge may lie inside a cell.
    const Space       &space = fields.surface().space();
    const VerticalRule rule(space, dealii::QIterated<1>(dealii::QGauss<1>(space.degree() + 1), 4));
    for (WallPoint &wall : wall_points(fields.surface()))
      if (wall.is_on_end_wall)
        {
          const std::vector<double> zeros(fields.n_layers());
          double                    slopes = 0.;
          for (const PlanPoint::Function &function : wall.point.functions)
            slopes += std::abs(function.x);
          Node node{std::move(wall.point), -wall.normal[0], 2. / slopes, zeros, zeros};
          auto shape = rule.shapes.begin();
          for (const auto &[s, weight, first_layer] : rule.nodes)
            {
              const double below    = (1. - s) * node.point.geometry.depth;
              const double velocity = std::max(0., 1. - below / wavemaker.hinge_depth);
              for (unsigned int a = 0; a < rule.n_local; ++a, ++shape)
                {
                  node.flows[first_layer + a] += velocity * shape->weighted_value;
                  node.slides[first_layer + a] += velocity * s * shape->weighted_slope;
                }
            }
          nodes_.push_back(std::move(node));
        }
  }

  std::vector<PaddleWall::Entry> PaddleWall::half_terms(const ColumnVector &state,
                                                        const WallMotion   &walls) const
  {
    std::vector<Entry> entries;
    for (const Node &node : nodes_)
      {
        const auto &[point, length, spacing, flows, slides] = node;
        if (!is_piston_ && walls.paddle_velocity > outflow_)
          add_inflow(entries, node, state, walls);

        const PlanGeometry &at        = point.geometry;
        const double        depth     = stretch_.slides_over_slope()
                                          ? stretch_.depth_at(at.x + walls.paddle_position, at.y)[0]
                                          : at.depth;
        const double        elevation = point(state.begin() + fields_.elevation())[0];
        const double        height    = is_piston_ ? depth + elevation : depth;

        std::vector<double> terms(fields_.n_fields());
        for (unsigned int layer = 0; layer < fields_.n_layers(); ++layer)
          {
            terms[layer] = height * flows[layer];
            terms.back() -= height / (depth + elevation) * slides[layer] *
                            point(state.begin() + layer * fields_.size())[0];
          }

        // The liquid above still water that a piston meets moves on with the plan.
        terms[fields_.n_layers() - 1] -= height - depth;
        for (const PlanPoint::Function &function : point.functions)
          for (unsigned int field = 0; field < terms.size() && function.value != 0.; ++field)
            entries.push_back(
              {field * fields_.size() + function.unknown,
               0.5 * walls.paddle_velocity * length * function.value * terms[field]});
      }
    return entries;
  }

  void PaddleWall::add_inflow(std::vector<Entry> &entries,
                              const Node         &node,
                              const ColumnVector &state,
                              const WallMotion   &walls) const
  {
    // Both fields must be drawn at one rate, as under the short-wave damping.
    const auto   elevation = node.point(state.begin() + fields_.elevation());
    const auto   potential = node.point(state.begin() + fields_.top());
    const double depth     = node.point.geometry.depth;
    const double factor = 0.5 * inflow_strength * (walls.paddle_velocity - outflow_) * node.length *
                          node.spacing * node.spacing;
    const double of_elevation =
      factor * (elevation[1] + doppler_ * walls.paddle_acceleration / gravity_);
    const double of_potential =
      factor * (potential[1] - walls.paddle_velocity * depth / (depth + elevation[0]));
    for (const PlanPoint::Function &function : node.point.functions)
      if (function.x != 0.)
        {
          entries.push_back({fields_.top() + function.unknown, -of_elevation * function.x});
          entries.push_back({fields_.elevation() + function.unknown, of_potential * function.x});
        }
  }
} // namespace wave3d
