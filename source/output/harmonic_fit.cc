#include <wave3d/output/harmonic_fit.h>
#include <wave3d/output/saved_state.h>

#include <deal.II/base/tensor.h>

namespace wave3d
{
  namespace
  {
    /// Each period has its number and its normal matrix, and then so many fields.
    constexpr std::size_t n_fit_sums = 10, n_fit_fields = 3;

    const std::string fit_name = "harmonic fit";

    std::string fit_field(const std::size_t number)
    {
      return fit_name + "/" + std::to_string(number);
    }
  } // namespace

  HarmonicFit::HarmonicFit(const double frequency, const unsigned int size)
    : frequency_(frequency)
    , size_(size)
  {
  }

  double HarmonicFit::period_of(const double phase)
  {
    return std::floor(phase / (2. * M_PI) + 1e-9);
  }

  void HarmonicFit::add(const double time, const SurfaceVector &field)
  {
    const double phase  = frequency_ * time;
    const double period = period_of(phase);
    if (record.empty() || record[record.size() - block_size()] != period)
      {
        if (record.size() > n_periods * block_size())
          record.erase(record.begin(), record.begin() + block_size());
        record.push_back(period);
        record.resize(record.size() + block_size() - 1);
      }

    const std::array<double, 3> shapes{{std::cos(phase), std::sin(phase), 1.}};
    double                     *sums = &record[record.size() - block_size() + 1];
    for (const double row : shapes)
      for (const double column : shapes)
        *sums++ += row * column;
    for (const double shape : shapes)
      for (const double value : field)
        *sums++ += shape * value;
  }

  std::vector<SurfaceVector> HarmonicFit::parts() const
  {
    std::vector<double> sums(block_size());
    for (std::size_t i = 0; i + block_size() < record.size(); ++i)
      sums[i % block_size()] += record[i];

    dealii::Tensor<2, 3> normal;
    for (unsigned int i = 0; i < 9; ++i)
      normal[i / 3][i % 3] = sums[1 + i];

    std::vector<SurfaceVector> result(2, SurfaceVector(size_));
    if (determinant(normal) <= 1e-6 * std::pow(normal[2][2], 3))
      return result;

    const dealii::Tensor<2, 3> inverse = invert(normal);
    for (unsigned int part = 0; part < 2; ++part)
      for (unsigned int j = 0; j < 3; ++j)
        for (unsigned int i = 0; i < size_; ++i)
          result[part][i] += inverse[part][j] * sums[1 + 9 + j * size_ + i];
    return result;
  }

  void HarmonicFit::save(SavedState &saved) const
  {
    std::vector<double> sums;
    std::size_t         n_fields = 0;
    for (auto next = record.begin(); next != record.end();)
      {
        sums.insert(sums.end(), next, next + n_fit_sums);
        next += n_fit_sums;
        for (std::size_t i = 0; i < n_fit_fields; ++i, next += size_)
          saved.set_field(fit_field(n_fields++), SurfaceVector(next, next + size_));
      }
    saved.set_values(fit_name, sums);
  }

  void HarmonicFit::load(const SavedState &saved)
  {
    record.clear();
    const std::vector<double> &sums     = saved.values(fit_name);
    std::size_t                n_fields = 0;
    for (auto next = sums.begin(); next != sums.end(); next += n_fit_sums)
      {
        record.insert(record.end(), next, next + n_fit_sums);
        for (std::size_t i = 0; i < n_fit_fields; ++i)
          {
            const SurfaceVector field = saved.field(fit_field(n_fields++));
            record.insert(record.end(), field.begin(), field.end());
          }
      }
  }

  bool HarmonicFit::is_in(const SavedState &saved)
  {
    if (!saved.has_values(fit_name) || saved.values(fit_name).size() % n_fit_sums != 0)
      return false;
    for (std::size_t i = 0; i < saved.values(fit_name).size() / n_fit_sums * n_fit_fields; ++i)
      if (!saved.has_field(fit_field(i)))
        return false;
    return true;
  }
} // namespace wave3d
