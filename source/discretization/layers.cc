#include <wave3d/discretization/layers.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  VerticalMatrices::VerticalMatrices(const Space &space)
  {
    Assert(space.tank().layering != Layering::none, dealii::ExcInternalError());

    const LineBasis           &basis  = space.basis(0, 2);
    const std::vector<double> &breaks = space.tank().axis(0, 2).breakpoints;
    const dealii::QGauss<1>    rule(space.degree() + 1);
    for (auto *matrix : {&vertical_stiffness, &vertical_mass, &slope_coupling, &slope_stiffness})
      matrix->reinit(basis.n_functions(), basis.n_functions());
    for (unsigned int span = 0; span + 1 < breaks.size(); ++span)
      {
        const LineBasis::Table table  = basis.tabulate(span, rule);
        const double           height = breaks[span + 1] - breaks[span];
        for_each_index({{rule.size(), basis.n_local(), basis.n_local()}}, [&](const Indices &at) {
          const auto [q, a, b] = at;
          const unsigned int i = basis.index(span, a), j = basis.index(span, b);
          const double       below = 1. - breaks[span] - height * rule.point(q)[0];
          const double slopes = table.slopes(q, a) * table.slopes(q, b) * rule.weight(q) / height;
          vertical_stiffness(i, j) += slopes;
          vertical_mass(i, j) += table.values(q, a) * table.values(q, b) * rule.weight(q) * height;
          slope_coupling(i, j) += below * table.values(q, a) * table.slopes(q, b) * rule.weight(q);
          slope_stiffness(i, j) += below * below * slopes;
        });
      }
  }

  Layers::Layers(const Volume &volume)
    : VerticalMatrices(volume.space())
    , places(places_in_columns(volume, volume.surface(), n_layers()))
  {
    const Surface &surface = volume.surface();
    Assert(!surface.layout().is_split(), dealii::ExcMessage("Layers need the whole surface."));
    const std::vector<double> &breaks = surface.tank().axis(0, 2).breakpoints;

    // The top cell's height is a fixed share of the depth.
    const double top_share = 1. - breaks[breaks.size() - 2];
    const auto   depth     = [&](const CellValues &values, const unsigned int q) {
      return 1. / (values.to_gradient(q)[2][2] * top_share);
    };
    surface.assemble(plan_stiffness, depth, /*of_gradients*/ true);
    surface.assemble(plan_mass, [&](const auto &values, auto q) { return 1. / depth(values, q); });

    SurfaceVector one = surface.make_vector();
    one               = 1.;
    mean_depth        = surface.area() / plan_mass.matrix_norm_square(one);
  }

  std::vector<unsigned int>
  places_in_columns(const Volume &volume, const Surface &plan, const unsigned int stride)
  {
    const Space              &space = volume.space();
    const unsigned int        top   = space.basis(0, 2).n_functions() - 1;
    std::vector<unsigned int> places(volume.partitioner().locally_owned_size());
    for (const Cell &cell : volume.cells())
      space.for_each_anchored(cell, [&](const auto number, const Indices &at) {
        const auto on_top                  = space.numbering()(cell.patch, {{at[0], at[1], top}});
        places[volume.local_index(number)] = plan.index_of(on_top.number) * stride + at[2];
      });
    return places;
  }
} // namespace wave3d
