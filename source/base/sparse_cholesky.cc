#include <wave3d/base/lanes.h>
#include <wave3d/base/parallel.h>
#include <wave3d/base/sparse_cholesky.h>

#include "cholmod_workspace.h"

namespace wave3d
{
  namespace
  {
    constexpr unsigned int widest_batch = 12;

    /// CHOLMOD's supernodal factorization of one matrix after another, all of one pattern.
    class Cholmod
    {
    public:
      using Index = CholmodWorkspace::Index;

      explicit Cholmod(const SurfaceMatrix &pattern)
        : work_(pattern.m(), pattern.n_nonzero_elements(), /*upper triangle*/ 1, CHOLMOD_REAL)
      {
        work_.common.supernodal = CHOLMOD_SUPERNODAL;
        // Merging supernodes would store zeros, which every later solve would have to read.
        std::fill_n(work_.common.nrelax, 3, 0);
        std::fill_n(work_.common.zrelax, 3, 0.);

        Index *starts = indices(work_.matrix->p), *rows = indices(work_.matrix->i);
        starts[0] = 0;
        for (unsigned int i = 0; i < pattern.m(); ++i)
          starts[i + 1] = starts[i] + pattern.get_row_length(i);
        for (const auto &entry : pattern)
          *rows++ = entry.column();
        work_.analyze();
      }

      void factorize(const std::vector<std::vector<double>> &terms,
                     const std::vector<double>              &coefficients)
      {
        auto *values = static_cast<double *>(work_.matrix->x);
        std::fill_n(values, terms[0].size(), 0.);
        for (unsigned int t = 0; t < terms.size(); ++t)
          for (std::size_t e = 0; e < terms[t].size(); ++e)
            values[e] += coefficients[t] * terms[t][e];
        work_.factorize();
      }

      const Index *order() const { return indices(work_.factor->Perm); }

      /// Call visit(rows, offset into values(), length) for each column, from the diagonal down.
      template <typename Visitor>
      void for_each_column(const Visitor &visit) const
      {
        const auto *first_column = indices(work_.factor->super);
        const auto *first_row    = indices(work_.factor->pi);
        for (std::size_t s = 0; s < work_.factor->nsuper; ++s)
          {
            const auto height = first_row[s + 1] - first_row[s];
            for (Index j = 0; j < first_column[s + 1] - first_column[s]; ++j)
              visit(indices(work_.factor->s) + first_row[s] + j,
                    indices(work_.factor->px)[s] + j * height + j, height - j);
          }
      }

      const double *values() const { return static_cast<const double *>(work_.factor->x); }

    private:
      static Index *indices(void *array) { return CholmodWorkspace::indices(array); }

      CholmodWorkspace work_;
    };

    /**
     * The sweeps through a single factor. There the vector units can only work along the columns,
     * so each run of columns with the same rows gets the entries of those rows side by side.
     */
    class SingleSweeps
    {
    public:
      SingleSweeps(const std::vector<std::size_t>  &starts,
                   const std::vector<unsigned int> &rows,
                   const std::vector<double>       &entries)
        : starts_(starts)
        , rows_(rows)
        , entries_(entries)
      {
      }

      /// Both take as much room in @p scratch as there is in @p x.
      void forward(double *__restrict__ x, double *__restrict__ scratch) const
      {
        for (std::size_t first = 0, end = 1; end < starts_.size(); first = end++)
          {
            while (goes_on(end - 1))
              ++end;
            const std::size_t n_below = length(end - 1) - 1;
            std::fill_n(scratch, n_below, 0.);
            for (std::size_t j = first; j < end; ++j)
              {
                const double *column = &entries_[starts_[j]], *below = column + (end - j);
                const double  pivot = x[j] *= column[0];
                for (std::size_t i = j + 1; i < end; ++i)
                  x[i] -= column[i - j] * pivot;
                for (std::size_t i = 0; i < n_below; ++i)
                  scratch[i] += below[i] * pivot;
              }
            for (std::size_t i = 0; i < n_below; ++i)
              x[rows_[starts_[end - 1] + 1 + i]] -= scratch[i];
          }
      }

      void backward(double *__restrict__ x, double *__restrict__ scratch) const
      {
        for (std::size_t end = starts_.size() - 1, first = 0; end > 0; end = first)
          {
            first = end - 1;
            while (first > 0 && goes_on(first - 1))
              --first;
            const std::size_t n_below = length(end - 1) - 1;
            for (std::size_t i = 0; i < n_below; ++i)
              scratch[i] = x[rows_[starts_[end - 1] + 1 + i]];
            for (std::size_t j = first; j < end; ++j)
              x[j] -= dot(entries_.data() + starts_[j] + (end - j), scratch, n_below);
            for (std::size_t j = end; j-- > first;)
              {
                const double *column = &entries_[starts_[j]];
                double        sum    = x[j];
                for (std::size_t i = end - 1; i > j; --i)
                  sum -= column[i - j] * x[i];
                x[j] = sum * column[0];
              }
          }
      }

    private:
      std::size_t length(const std::size_t j) const { return starts_[j + 1] - starts_[j]; }

      /// Whether the next column has just the rows of column @p j below its diagonal.
      bool goes_on(const std::size_t j) const
      {
        return length(j) > 1 && rows_[starts_[j] + 1] == j + 1 && length(j + 1) + 1 == length(j);
      }

      /// With several sums, which need not wait for each other.
      static double dot(const double *a, const double *b, const std::size_t n)
      {
        Lanes       sums{};
        std::size_t i = 0;
        for (; i + n_lanes <= n; i += n_lanes)
          sums += load_lanes(a + i) * load_lanes(b + i);
        double sum = sum_of_lanes(sums);
        for (; i < n; ++i)
          sum += a[i] * b[i];
        return sum;
      }

      const std::vector<std::size_t>  &starts_;
      const std::vector<unsigned int> &rows_;
      const std::vector<double>       &entries_;
    };
  } // namespace

  SparseCholesky::SparseCholesky(const SurfaceMatrix &matrix)
    : SparseCholesky({&matrix}, {{1.}})
  {
  }

  SparseCholesky::SparseCholesky(const std::vector<const SurfaceMatrix *> &terms,
                                 const std::vector<std::vector<double>>   &coefficients)
    : n_matrices_(coefficients.size())
  {
    if (n_matrices_ == 0)
      return;

    std::vector<std::vector<double>> term_values(terms.size());
    for (unsigned int t = 0; t < terms.size(); ++t)
      for (const auto &entry : *terms[t])
        term_values[t].push_back(entry.value());

    Cholmod cholmod(*terms[0]);
    order_.assign(cholmod.order(), cholmod.order() + terms[0]->m());
    column_starts_.push_back(0);
    cholmod.for_each_column([&](const auto *rows, std::size_t, const std::size_t length) {
      rows_.insert(rows_.end(), rows, rows + length);
      column_starts_.push_back(rows_.size());
    });

    const unsigned int n_batches = (n_matrices_ + widest_batch - 1) / widest_batch;
    for (unsigned int b = 0; b < n_batches; ++b)
      {
        const unsigned int first = share_start(n_matrices_, b, n_batches);
        const unsigned int width = share_start(n_matrices_, b + 1, n_batches) - first;
        batches_.push_back({first, width, std::vector<double>(rows_.size() * width)});

        for (unsigned int lane = 0; lane < width; ++lane)
          {
            cholmod.factorize(term_values, coefficients[first + lane]);
            double *entries = batches_.back().entries.data() + lane;
            cholmod.for_each_column(
              [&](const auto *, const std::size_t offset, const std::size_t length) {
                const double *column = cholmod.values() + offset;
                entries[0]           = 1. / column[0];
                for (std::size_t e = 1; e < length; ++e)
                  entries[e * width] = column[e];
                entries += length * width;
              });
          }
      }
    work_.resize(order_.size() * std::clamp(n_matrices_, 2U, widest_batch));
  }

  void SparseCholesky::solve(double *values) const
  {
    if (n_matrices_ != 1)
      {
        for (const Batch &batch : batches_)
          solve_batch<widest_batch>(batch, values + batch.first_matrix);
        return;
      }

    const std::size_t  n = order_.size();
    const SingleSweeps sweeps(column_starts_, rows_, batches_[0].entries);
    for (std::size_t j = 0; j < n; ++j)
      work_[j] = values[order_[j]];
    sweeps.forward(work_.data(), work_.data() + n);
    sweeps.backward(work_.data(), work_.data() + n);
    for (std::size_t j = 0; j < n; ++j)
      values[order_[j]] = work_[j];
  }

  template <unsigned int width>
  void SparseCholesky::solve_batch(const Batch &batch, double *values) const
  {
    // The width is a constant of each instance so that the compiler can vectorize over it.
    if constexpr (width > 2)
      if (batch.width < width)
        return solve_batch<width - 1>(batch, values);

    const std::size_t n                = order_.size();
    const double *__restrict__ entries = batch.entries.data();
    double *__restrict__ x             = work_.data();
    for (std::size_t j = 0; j < n; ++j)
      std::copy_n(values + std::size_t{order_[j]} * n_matrices_, width, x + j * width);

    std::array<double, width> pivot;
    for (std::size_t j = 0; j < n; ++j)
      {
        for (unsigned int m = 0; m < width; ++m)
          pivot[m] = x[j * width + m] *= entries[column_starts_[j] * width + m];
        for (std::size_t e = column_starts_[j] + 1; e < column_starts_[j + 1]; ++e)
          {
            double *target = x + std::size_t{rows_[e]} * width;
            for (unsigned int m = 0; m < width; ++m)
              target[m] -= entries[e * width + m] * pivot[m];
          }
      }

    for (std::size_t j = n; j-- > 0;)
      {
        std::copy_n(x + j * width, width, pivot.begin());
        for (std::size_t e = column_starts_[j + 1] - 1; e > column_starts_[j]; --e)
          {
            const double *source = x + std::size_t{rows_[e]} * width;
            for (unsigned int m = 0; m < width; ++m)
              pivot[m] -= entries[e * width + m] * source[m];
          }
        for (unsigned int m = 0; m < width; ++m)
          x[j * width + m] = pivot[m] * entries[column_starts_[j] * width + m];
      }

    for (std::size_t j = 0; j < n; ++j)
      std::copy_n(x + j * width, width, values + std::size_t{order_[j]} * n_matrices_);
  }
} // namespace wave3d
