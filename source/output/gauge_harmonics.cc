#include <wave3d/output/gauge_harmonics.h>
#include <wave3d/output/harmonic_fit.h>

#include <deal.II/lac/full_matrix.h>

namespace wave3d
{
  std::vector<double> harmonic_amplitudes(const std::vector<double> &record,
                                          const double               step,
                                          const double               frequency,
                                          const unsigned int         n_harmonics)
  {
    std::vector<double> amplitudes(n_harmonics, std::numeric_limits<double>::quiet_NaN());
    const auto          phase_of = [&](const std::size_t i) { return frequency * (i * step); };

    // A step that is typed with a few digits may fall just short of the samples that were meant.
    const double samples_per_period = 2. * M_PI / (frequency * step);
    unsigned int n_resolved         = 0;
    while (n_resolved < n_harmonics && 2. * n_resolved + 3. <= samples_per_period + 1e-2)
      ++n_resolved;
    const double last = record.empty() ? 0. : HarmonicFit::period_of(phase_of(record.size() - 1));
    if (n_resolved == 0 || last < 1.)
      return amplitudes;

    const unsigned int         size = 2 * n_resolved + 1;
    dealii::FullMatrix<double> normal(size, size);
    dealii::Vector<double>     shapes(size), sums(size), parts(size);
    for (std::size_t i = 0; i < record.size(); ++i)
      {
        const double period = HarmonicFit::period_of(phase_of(i));
        if (period == last || period + HarmonicFit::n_periods < last)
          continue;
        shapes[0] = 1.;
        for (unsigned int j = 1; j <= n_resolved; ++j)
          {
            shapes[2 * j - 1] = std::cos(j * phase_of(i));
            shapes[2 * j]     = std::sin(j * phase_of(i));
          }
        sums.add(record[i], shapes);
        for (unsigned int row = 0; row < size; ++row)
          for (unsigned int column = 0; column < size; ++column)
            normal(row, column) += shapes[row] * shapes[column];
      }

    normal.gauss_jordan();
    normal.vmult(parts, sums);
    for (unsigned int j = 1; j <= n_resolved; ++j)
      amplitudes[j - 1] = std::hypot(parts[2 * j - 1], parts[2 * j]);
    return amplitudes;
  }
} // namespace wave3d
