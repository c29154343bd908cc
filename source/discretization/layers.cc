#include <wave3d/discretization/layers.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  Layers::Layers(const Volume &volume)
  {
    const Space   &space   = volume.space();
    const Surface &surface = volume.surface();
    Assert(space.tank().layering != Layering::none, dealii::ExcInternalError());

    const LineBasis           &basis  = space.basis(0, 2);
    const std::vector<double> &breaks = space.tank().axis(0, 2).breakpoints;
    const dealii::QGauss<1>    rule(space.degree() + 1);
    vertical_stiffness.reinit(basis.n_functions(), basis.n_functions());
    vertical_mass.reinit(basis.n_functions(), basis.n_functions());
    for (unsigned int span = 0; span + 1 < breaks.size(); ++span)
      {
        const LineBasis::Table table  = basis.tabulate(span, rule);
        const double           height = breaks[span + 1] - breaks[span];
        for_each_index({{rule.size(), basis.n_local(), basis.n_local()}}, [&](const Indices &at) {
          const auto [q, a, b] = at;
          const unsigned int i = basis.index(span, a), j = basis.index(span, b);
          vertical_stiffness(i, j) +=
            table.slopes(q, a) * table.slopes(q, b) * rule.weight(q) / height;
          vertical_mass(i, j) += table.values(q, a) * table.values(q, b) * rule.weight(q) * height;
        });
      }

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

    places.resize(volume.partitioner().locally_owned_size());
    for (const Cell &cell : volume.cells())
      space.for_each_anchored(cell, [&](const auto number, const Indices &at) {
        const auto top = space.numbering()(cell.patch, {{at[0], at[1], n_layers() - 1}});
        places[volume.local_index(number)] = surface.index_of(top.number) * n_layers() + at[2];
      });
  }
} // namespace wave3d
