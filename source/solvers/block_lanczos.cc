#include "block_lanczos.h"

#include <wave3d/discretization/volume.h>

#include <random>

#include "dense_kernels.h"

namespace wave3d
{
  namespace
  {
    constexpr unsigned int block = 8, most_blocks = 36, most_modes = 24;

    /// Vectors that are orthonormal in the product of M. The first is the constant.
    class Basis
    {
    public:
      explicit Basis(const Surface &surface)
        : surface_(surface)
        , n_(surface.n_unknowns())
      {
        SurfaceVector constant(n_);
        append(constant = 1.);
      }

      unsigned int size() const { return vectors_.size() / n_; }

      /// Append what is new in a vector, and return its coefficients in the basis that results.
      std::vector<double> append(SurfaceVector vector)
      {
        std::vector<double> coefficients(size() + 1), parts;
        for (unsigned int pass = 0; pass < 2; ++pass)
          {
            parts.assign(size(), 0.);
            dense::add_product(parts.data(), 1., loads_.data(), n_, size(), n_, true,
                               vector.begin());
            dense::add_product(vector.begin(), -1., vectors_.data(), n_, size(), n_, false,
                               parts.data());
            for (unsigned int k = 0; k < size(); ++k)
              coefficients[k] += parts[k];
          }

        SurfaceVector load(n_);
        surface_.mass().vmult(load, vector);
        const double norm = coefficients.back() = std::sqrt(load * vector);
        for (unsigned int i = 0; i < n_; ++i)
          {
            vectors_.push_back(vector[i] / norm);
            loads_.push_back(load[i] / norm);
          }
        return coefficients;
      }

      /// M times one of the vectors.
      SurfaceVector load(const std::size_t k) const
      {
        SurfaceVector vector(loads_.data() + k * n_, loads_.data() + (k + 1) * n_);
        return vector;
      }

      /// A combination of the @p count vectors after the constant.
      SurfaceVector combine(const double *factors, const unsigned int count) const
      {
        SurfaceVector sum(n_);
        dense::add_product(sum.begin(), 1., &vectors_[n_], n_, count, n_, false, factors);
        return sum;
      }

    private:
      const Surface      &surface_;
      std::size_t         n_;
      std::vector<double> vectors_, loads_;
    };

    /// The eigenpairs of the response within a basis, the lowest mode first.
    class RitzPairs
    {
    public:
      /// images[j] holds the coefficients of the response to vector j + 1.
      RitzPairs(const std::vector<std::vector<double>> &images, const double shift)
        : images_(images)
        , size_(images.size())
        , shift_(shift)
        , vectors_(size_ * size_)
      {
        for (std::size_t j = 0; j < size_; ++j)
          for (std::size_t i = 0; i <= j; ++i)
            vectors_[i * size_ + j] = -images[j][i + 1];
        values_ = dense::diagonalize(vectors_.data(), size_);
      }

      unsigned int  size() const { return size_; }
      double        eigenvalue(const unsigned int k) const { return -1. / values_[k] - shift_; }
      const double *factors(const unsigned int k) const { return &vectors_[k * size_]; }
      bool is_constant(const unsigned int k) const { return eigenvalue(k) <= 1e-5 * shift_; }

      /// Whether pair @p k, which must not be the first, has the eigenvalue of the one before.
      bool repeats(const unsigned int k) const
      {
        return is_constant(k) || is_repeated(eigenvalue(k - 1), eigenvalue(k));
      }

      /// The residual is the part of the response that lies in the newest block.
      bool has_converged(const unsigned int k) const
      {
        std::array<double, block> residual{};
        for (std::size_t j = size_ - block; j < size_; ++j)
          for (std::size_t i = size_ + 1; i < images_[j].size(); ++i)
            residual[i - size_ - 1] += images_[j][i] * factors(k)[j];
        return std::all_of(residual.begin(), residual.end(), [&](const double part) {
          return std::abs(part) <= -1e-10 * values_[k];
        });
      }

    private:
      const std::vector<std::vector<double>> &images_;
      std::size_t                             size_;
      double                                  shift_;
      std::vector<double>                     vectors_, values_;
    };
  } // namespace

  std::optional<std::vector<Eigenmode>> search_in_blocks(const SurfaceResponse &response,
                                                         const unsigned int     count)
  {
    const Surface &surface = response.volume().surface();
    if (!response.is_quick_for_many() || count > most_modes ||
        surface.n_unknowns() < (most_blocks + 2) * block)
      return std::nullopt;

    Basis                      basis(surface);
    std::mt19937               random(count);
    std::vector<SurfaceVector> vectors(block, surface.make_vector());
    for (SurfaceVector &vector : vectors)
      {
        for (double &entry : vector)
          entry = std::ldexp(random(), -31) - 1.;
        basis.append(vector);
      }

    std::vector<std::vector<double>> images;
    while (images.size() < std::size_t{most_blocks} * block)
      {
        for (unsigned int k = 0; k < block; ++k)
          vectors[k] = basis.load(basis.size() - block + k);
        response.solve_many(vectors);
        for (const SurfaceVector &vector : vectors)
          if (const auto &image = images.emplace_back(basis.append(vector));
              !(image.back() > 1e-10 * image[images.size()]))
            return std::nullopt; // Nothing new is left but rounding.

        const RitzPairs pairs(images, response.shift());
        unsigned int    first = 0;
        while (first < pairs.size() && pairs.is_constant(first))
          ++first;
        unsigned int end = first + count;
        while (end < pairs.size() && pairs.repeats(end))
          ++end;

        // Ranks might round differently, and must not part ways.
        bool is_done = end < pairs.size();
        for (unsigned int k = 0; is_done && k < end; ++k)
          is_done = pairs.has_converged(k);
        if (dealii::Utilities::MPI::min(is_done ? 1 : 0, response.volume().communicator()) == 0)
          continue;

        std::vector<Eigenmode> modes;
        for (unsigned int k = 0, n_copies = 0; k < end; ++k)
          {
            n_copies = k > 0 && pairs.repeats(k) ? n_copies + 1 : 1;
            if (n_copies == block)
              return std::nullopt;
            if (k >= first)
              modes.push_back({pairs.eigenvalue(k), basis.combine(pairs.factors(k), pairs.size())});
          }
        return modes;
      }
    return std::nullopt;
  }
} // namespace wave3d
