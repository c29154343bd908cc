#include <wave3d/output/airy_comparison.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  void PeriodMeter::add(const double time, const double value)
  {
    if (record.empty())
      record.resize(2);
    else if ((record[1] < 0.) != (value < 0.) && record.size() < 2 + 20)
      record.push_back(time - (time - record[0]) * value / (value - record[1]));
    record[0] = time;
    record[1] = value;
  }

  double PeriodMeter::period() const
  {
    if (record.size() < 2 + 2)
      return std::numeric_limits<double>::quiet_NaN();
    const std::size_t first = record.size() < 2 + 5 ? 2 : 2 + 2;
    return 2. * (record.back() - record[first]) / (record.size() - 1 - first);
  }

  double PeriodMeter::whole_period() const
  {
    if (record.size() < 2 + 3)
      return std::numeric_limits<double>::quiet_NaN();
    const std::size_t first     = record.size() < 2 + 5 ? 2 : 2 + 2;
    const std::size_t n_periods = (record.size() - 1 - first) / 2;
    return (record[first + 2 * n_periods] - record[first]) / n_periods;
  }

  AiryError::AiryError(const Volume       &volume,
                       const VolumeVector &potential,
                       const State        &state,
                       const AiryWave     &wave,
                       const double        time)
    : surface_potential(volume.surface().distance(
        state.potential, [&](const Point &p) { return wave.potential(p[0], 0., time); }))
    , elevation(volume.surface().distance(
        state.elevation, [&](const Point &p) { return wave.elevation(p[0], time); }))
  {
    const double         top = volume.tank().surface_height();
    CellValues           values(volume.function_space(),
                                dealii::QGauss<1>(volume.function_space().degree() + 3));
    std::vector<double>  unused;
    std::vector<Vector3> gradients;
    double               square = 0.;
    for (const Cell &cell : volume.cells())
      {
        values.reinit(cell);
        values.evaluate(volume.coefficients(cell, potential), unused, gradients);
        for (unsigned int q = 0; q < values.n_points(); ++q)
          {
            const auto [u, w] =
              wave.velocity(values.position(q)[0], values.position(q)[2] - top, time);
            square += (gradients[q] - Point(u, 0., w)).norm_square() * values.weight(q);
          }
      }
    gradient = std::sqrt(dealii::Utilities::MPI::sum(square, volume.communicator()));
  }

  double AiryError::energy_norm(const double time_step, const double gravity) const
  {
    return std::sqrt(gradient * gradient +
                     2. / gravity * std::pow(surface_potential / time_step, 2) +
                     gravity / 2. * elevation * elevation);
  }
} // namespace wave3d
