#include "small_system.h"

#include <deal.II/lac/lapack_support.h>
#include <deal.II/lac/lapack_templates.h>

#include <numeric>

namespace wave3d::response
{
  using dealii::types::blas_int;

  namespace
  {
    /// Solve in place for @p count loads. The matrix is stored by columns, and is overwritten.
    template <typename Number>
    void solve_dense(std::vector<Number> &matrix, std::vector<Number> &loads, const blas_int count)
    {
      const blas_int        n      = loads.size() / count;
      blas_int              status = 0;
      std::vector<blas_int> pivots(n);
      dealii::getrf(&n, &n, matrix.data(), &n, pivots.data(), &status);
      dealii::getrs("N", &n, &count, matrix.data(), &n, pivots.data(), loads.data(), &n, &status);
    }
  } // namespace

  void GrowingSolver::factor(const SmallSystem &system)
  {
    const std::size_t n = system.size();
    factors_.resize(n * n);
    pivots_.resize(n);
    answers_.clear();
    for (std::size_t i = 0; i < n; ++i)
      for (std::size_t j = 0; j < n; ++j)
        factors_[j * n + i] = system.entry(s_, i, j);
    const blas_int size   = n;
    blas_int       status = 0;
    dealii::getrf(&size, &size, factors_.data(), &size, pivots_.data(), &status);
  }

  std::vector<std::complex<double>> GrowingSolver::solve(const SmallSystem         &system,
                                                         const std::complex<double> s)
  {
    constexpr std::size_t most_newer = 16;
    if (system.size() == 0)
      return {};
    if (std::exchange(s_, s) != s || system.size() <= most_newer ||
        system.size() > pivots_.size() + most_newer)
      factor(system);

    const std::size_t n = pivots_.size(), n_newer = system.size() - n;
    for (std::size_t k = answers_.size(); k <= n_newer; ++k)
      {
        std::vector<std::complex<double>> &column = answers_.emplace_back(n);
        for (std::size_t i = 0; i < n; ++i)
          column[i] = k == 0 ? system.load(s, i) : system.entry(s, i, n + k - 1);
        const blas_int size = n, one = 1;
        blas_int       status = 0;
        dealii::getrs("N", &size, &one, factors_.data(), &size, pivots_.data(), column.data(),
                      &size, &status);
      }
    std::vector<std::complex<double>> y = answers_[0];
    if (n_newer == 0)
      return y;

    std::vector<std::complex<double>> complement(n_newer * n_newer), newer(n_newer), row(n);
    for (std::size_t i = 0; i < n_newer; ++i)
      {
        for (std::size_t j = 0; j < n; ++j)
          row[j] = -system.entry(s, n + i, j);
        newer[i] = std::inner_product(row.begin(), row.end(), y.begin(), system.load(s, n + i));
        for (std::size_t k = 0; k < n_newer; ++k)
          complement[k * n_newer + i] = std::inner_product(
            row.begin(), row.end(), answers_[k + 1].begin(), system.entry(s, n + i, n + k));
      }
    solve_dense(complement, newer, 1);
    for (std::size_t k = 0; k < n_newer; ++k)
      for (std::size_t i = 0; i < n; ++i)
        y[i] -= newer[k] * answers_[k + 1][i];
    y.insert(y.end(), newer.begin(), newer.end());
    return y;
  }

  DiagonalSystem::DiagonalSystem(const SmallSystem &system)
    : real_parts_(2 * system.size())
    , imaginary_parts_(2 * system.size())
    , vectors_(2 * system.size(), system.size())
  {
    if (!separate_modes(system))
      separate_states(system);
  }

  bool DiagonalSystem::separate_modes(const SmallSystem &system)
  {
    const std::size_t   m    = system.size();
    const double        rate = system.terms[1](0, 0);
    std::vector<double> matrix(m * m), modes(m * m), squares(m), work(64 * m);
    for (std::size_t i = 0; i < m; ++i)
      for (std::size_t j = 0; j < m; ++j)
        {
          if (std::abs(system.terms[1](i, j) - (i == j ? rate : 0.)) > 1e-12 * rate)
            return false;
          matrix[j * m + i] = (system.terms[0](i, j) + system.terms[0](j, i)) / 2.;
        }

    std::vector<blas_int> supports(2 * m), indices(10 * m);
    blas_int              size = m, room = work.size(), index_room = indices.size();
    const double          unused = 0.;
    blas_int              status = 0, n_found = 0;
    dealii::syevr("V", "A", "L", &size, matrix.data(), &size, &unused, &unused, &size, &size,
                  &unused, &n_found, squares.data(), modes.data(), &size, supports.data(),
                  work.data(), &room, indices.data(), &index_room, &status);
    if (status != 0 || squares[0] < rate * rate)
      return false;

    // The vector of the eigenvalue a + i b has the mode as its y, and a + i b times it as its s y.
    loads_.fill(std::vector<double>(2 * m));
    for (std::size_t k = 0; k < m; ++k)
      {
        const double *mode = &modes[k * m], b = std::sqrt(squares[k] - rate * rate / 4.);
        real_parts_[2 * k] = real_parts_[2 * k + 1] = -rate / 2.;
        imaginary_parts_[2 * k]                     = b;
        imaginary_parts_[2 * k + 1]                 = -b;
        std::copy_n(mode, m, &vectors_(2 * k, 0));
        for (std::size_t t = 0; t < 2; ++t)
          loads_[t][2 * k + 1] =
            std::inner_product(mode, mode + m, system.loads[t].begin(), 0.) / b;
      }
    return true;
  }

  void DiagonalSystem::separate_states(const SmallSystem &system)
  {
    // The state is y and s y.
    const std::size_t   m = system.size(), n = 2 * m;
    std::vector<double> matrix(n * n), vectors(n * n), loads(2 * n), work(64 * n);
    for (std::size_t i = 0; i < m; ++i)
      {
        matrix[(m + i) * n + i] = 1.;
        for (std::size_t t = 0; t < 2; ++t)
          {
            loads[t * n + m + i] = system.loads[t][i];
            for (std::size_t j = 0; j < m; ++j)
              matrix[(t * m + j) * n + m + i] = -system.terms[t](i, j);
          }
      }

    const blas_int size = n, room = work.size();
    blas_int       status = 0;
    dealii::geev("N", "V", &size, matrix.data(), &size, real_parts_.data(), imaginary_parts_.data(),
                 vectors.data(), &size, vectors.data(), &size, work.data(), &room, &status);
    AssertThrow(status == 0, dealii::LAPACKSupport::ExcErrorCode("geev", status));
    for (std::size_t k = 0; k < n; ++k)
      for (std::size_t i = 0; i < m; ++i)
        vectors_(k, i) = vectors[k * n + i];

    solve_dense(vectors, loads, 2);
    loads_[0].assign(loads.begin(), loads.begin() + size);
    loads_[1].assign(loads.begin() + size, loads.end());
  }

  dealii::FullMatrix<double> DiagonalSystem::solve(const std::vector<double> &frequencies) const
  {
    dealii::FullMatrix<double> parts(2 * frequencies.size(), vectors_.m()),
      result(2 * frequencies.size(), vectors_.n());
    for (std::size_t f = 0; f < frequencies.size(); ++f)
      {
        const double omega = frequencies[f];
        const auto   load  = [&](const std::size_t k) {
          return std::complex(loads_[0][k], omega * loads_[1][k]);
        };
        const auto store = [&](const std::size_t k, const std::complex<double> value) {
          parts(2 * f, k)     = value.real();
          parts(2 * f + 1, k) = value.imag();
        };
        for (std::size_t k = 0; k < real_parts_.size(); ++k)
          {
            const std::complex offset(-real_parts_[k], omega);
            const double       b = imaginary_parts_[k];
            if (b == 0.)
              store(k, load(k) * std::conj(offset) / std::norm(offset));
            else if (b > 0.)
              {
                const std::complex determinant(offset.real() * offset.real() +
                                                 (b - omega) * (b + omega),
                                               2. * offset.real() * omega);
                const std::complex inverse = std::conj(determinant) / std::norm(determinant);
                store(k, (offset * load(k) + b * load(k + 1)) * inverse);
                store(k + 1, (offset * load(k + 1) - b * load(k)) * inverse);
              }
          }
      }
    parts.mmult(result, vectors_);
    return result;
  }

  std::vector<DiagonalSystem::Singularity> DiagonalSystem::singularities(const double highest) const
  {
    constexpr std::complex<double> i(0., 1.);
    std::vector<Singularity>       found;
    for (std::size_t k = 0; k < real_parts_.size(); ++k)
      if (imaginary_parts_[k] > 0. && imaginary_parts_[k] <= highest)
        {
          const std::complex s(real_parts_[k], imaginary_parts_[k]);
          const std::complex weight =
            (loads_[0][k] + s * loads_[1][k] - i * (loads_[0][k + 1] + s * loads_[1][k + 1])) / 2.;
          found.push_back({s, std::vector<std::complex<double>>(vectors_.n())});
          for (std::size_t j = 0; j < vectors_.n(); ++j)
            found.back().residue[j] = weight * std::complex(vectors_(k, j), vectors_(k + 1, j));
        }
    return found;
  }
} // namespace wave3d::response
