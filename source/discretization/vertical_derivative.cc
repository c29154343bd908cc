
#include <wave3d/discretization/vertical_derivative.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  VerticalDerivative::VerticalDerivative(const Volume &volume)
    : volume_(volume)
  {
    CellValues                                              values(volume.function_space(),
                                                                   dealii::QGauss<1>(volume.function_space().degree() + 1));
    std::map<std::pair<unsigned int, unsigned int>, double> sums;
    std::vector<unsigned int>                               numbers;
    for (const Face &face : volume.faces({Boundary::surface}))
      {
        values.reinit(face);
        volume.function_space().unknowns(face.cell, numbers);
        for (const unsigned int i : values.functions())
          for (unsigned int j = 0; j < numbers.size(); ++j)
            {
              double &sum =
                sums[{volume.surface().index_of(numbers[i]), volume.local_index(numbers[j])}];
              for (unsigned int q = 0; q < values.n_points(); ++q)
                sum += values.value(i, q) * values.gradient(j, q)[2] * values.weight(q);
            }
      }
    for (const auto &[place, sum] : sums)
      entries_.push_back({place.first, place.second, sum});
  }

  void VerticalDerivative::vmult(SurfaceVector &integrals, const VolumeVector &field) const
  {
    integrals.reinit(volume_.surface().n_unknowns());
    field.update_ghost_values();
    for (const Entry &entry : entries_)
      integrals[entry.on_surface] += entry.value * field.local_element(entry.local);
    field.zero_out_ghost_values();
    volume_.add_up(integrals);
  }
} // namespace wave3d
