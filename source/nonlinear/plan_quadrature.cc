#include "plan_quadrature.h"

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  namespace
  {
    /// Whether the plan is one rectangle along x and y, over which its chart runs evenly.
    bool is_box(const Tank &tank)
    {
      bool fits = tank.patches.size() == 1;
      for_each_index({{3, 3, fits ? 1U : 0U}}, [&](const Indices &at) {
        const auto tangents =
          tank.patches[0].chart->evaluate(Point(at[0], at[1], 0.) / 2.).tangents;
        for (unsigned int d = 0; d < 2; ++d)
          {
            const double side = tank.upper[d] - tank.lower[d];
            fits = fits && std::hypot(tangents[d][d] - side, tangents[d][1 - d]) < 1e-9 * side;
          }
      });
      return fits;
    }

    /**
     * p + 1, as the linear theory has. On the smooth splines of a large basin p points miss less
     * than the splines do, from degree 3 on, and take little more than half the time.
     */
    unsigned int n_gauss_points(const Space &space, const bool is_box)
    {
      const Indices cells = space.tank().n_cells(0);
      const bool    is_basin =
        is_box && std::min(cells[0], cells[1]) >= 8 && 1. * cells[0] * cells[1] >= 2500.;
      return space.degree() + (is_basin && space.is_smooth() && space.degree() >= 3 ? 0 : 1);
    }
  } // namespace

  PlanQuadrature::PlanQuadrature(const Surface &surface)
    : is_box_(is_box(surface.tank()))
  {
    const Space       &space = surface.space();
    const unsigned int count = n_gauss_points(space, is_box_);
    n_functions_along_       = {{space.n_local()[0], space.n_local()[1]}};
    n_points_along_          = {{count, surface.tank().dimension == 3 ? count : 1}};
    n_functions_             = n_functions_along_[0] * n_functions_along_[1];
    n_points_                = n_points_along_[0] * n_points_along_[1];

    choose_kernels();

    const std::size_t n_batches = padded(surface.n_faces()) / n_lanes;
    beds_.resize(n_batches * n_points_);
    places_.resize(beds_.size());
    metrics_.resize(is_box_ ? 0 : beds_.size());
    unknowns_.resize(n_batches * n_functions_ * n_lanes);

    const PlanRules rules{
      {dealii::QGauss<1>(n_points_along_[0]), dealii::QGauss<1>(n_points_along_[1])}};
    std::map<ShapesKey, unsigned int> known_shapes;
    while (batches_.size() < n_batches)
      add_batch(surface, rules, known_shapes);
  }

  void PlanQuadrature::add_batch(const Surface                     &surface,
                                 const PlanRules                   &rules,
                                 std::map<ShapesKey, unsigned int> &known_shapes)
  {
    const Tank              &tank     = surface.tank();
    const std::size_t        number   = batches_.size();
    unsigned int            *unknowns = &unknowns_[number * n_functions_ * n_lanes];
    std::array<ShapesKey, 2> keys;
    for (unsigned int lane = 0; lane < n_lanes; ++lane)
      {
        const std::size_t face = std::min(number * n_lanes + lane, surface.n_faces() - 1);
        const Cell       &cell = surface.faces()[face].cell;
        for (unsigned int i = 0; i < n_functions_; ++i)
          unknowns[i * n_lanes + lane] =
            surface.face_unknowns().unknowns[surface.face_unknowns().starts[face] + i];
        for (unsigned int d = 0; d < 2; ++d)
          {
            const double *ends = &tank.axis(cell.patch, d).breakpoints[cell.spans[d]];
            keys[d][lane]      = {&surface.space().basis(cell.patch, d), cell.spans[d],
                             is_box_ ? 1. / (ends[1] - ends[0]) / (tank.upper[d] - tank.lower[d])
                                          : 1.};
          }

        const std::vector<PlanGeometry> geometry = plan_geometry(tank, cell, rules);
        for (unsigned int q = 0; q < n_points_; ++q)
          {
            const PlanGeometry &at     = geometry[q];
            const std::size_t   index  = number * n_points_ + q;
            const double        weight = at.area * rules[0].weight(q % n_points_along_[0]) *
                                  rules[1].weight(q / n_points_along_[0]);
            beds_[index].weight[lane]  = face == number * n_lanes + lane ? weight : 0.;
            beds_[index].depth[lane]   = at.depth;
            beds_[index].depth_x[lane] = at.depth_x;
            beds_[index].depth_y[lane] = at.depth_y;
            places_[index].x[lane]     = at.x;
            places_[index].y[lane]     = at.y;
            for (unsigned int k = 0; k < 4 && !is_box_; ++k)
              metrics_[index].to_gradient[k / 2][k % 2][lane] = at.to_gradient[k / 2][k % 2];
          }
      }

    Batch batch{};
    for (unsigned int i = 0; i < n_functions_; ++i)
      {
        const unsigned int *first = unknowns + i * n_lanes, *last = first + n_lanes;
        if (std::adjacent_find(first, last, [](auto a, auto b) { return b != a + 1; }) == last)
          batch.is_consecutive |= std::uint64_t{1} << i;
      }
    for (unsigned int d = 0; d < 2; ++d)
      {
        const auto [known, is_new] = known_shapes.try_emplace(keys[d], shapes_.size());
        if (is_new)
          add_shapes(keys[d], rules[d]);
        batch.shapes[d] = known->second;
      }
    batches_.push_back(batch);
  }

  void PlanQuadrature::add_shapes(const ShapesKey &key, const dealii::Quadrature<1> &rule)
  {
    const std::size_t  start = shapes_.size();
    const unsigned int n     = std::get<0>(key[0])->n_local();
    shapes_.resize(start + std::size_t{rule.size()} * n);
    for (unsigned int lane = 0; lane < n_lanes; ++lane)
      {
        const auto &[basis, span, factor] = key[lane];
        const LineBasis::Table table      = basis->tabulate(span, rule);
        for (unsigned int k = 0; k < rule.size() * n; ++k)
          {
            shapes_[start + k].value[lane] = table.values(k / n, k % n);
            shapes_[start + k].slope[lane] = table.slopes(k / n, k % n) * factor;
          }
      }
  }

  double PlanQuadrature::operations() const
  {
    const double products = 2. * n_functions_ * n_points_along_[0] +
                            n_points_ * (3. * n_functions_along_[1] + (is_box_ ? 0. : 4.));
    return 2. * 2. * products;
  }
} // namespace wave3d
