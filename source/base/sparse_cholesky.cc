#include <wave3d/base/errors.h>
#include <wave3d/base/parallel.h>
#include <wave3d/base/sparse_cholesky.h>

#include <cholmod.h>

namespace wave3d
{
  namespace
  {
    constexpr unsigned int widest_batch = 12;

    /// CHOLMOD's supernodal factorization of one matrix after another, all of one pattern.
    class Cholmod
    {
    public:
      explicit Cholmod(const SurfaceMatrix &pattern)
      {
        cholmod_l_start(&common_);
        common_.print      = 0;
        common_.supernodal = CHOLMOD_SUPERNODAL;
        // Merging supernodes would store zeros, which every later solve would have to read.
        std::fill_n(common_.nrelax, 3, 0);
        std::fill_n(common_.zrelax, 3, 0.);

        matrix_ = cholmod_l_allocate_sparse(pattern.m(), pattern.m(), pattern.n_nonzero_elements(),
                                            /*sorted*/ 0, /*packed*/ 1, /*upper triangle*/ 1,
                                            CHOLMOD_REAL, &common_);
        check();
        auto *starts = static_cast<SuiteSparse_long *>(matrix_->p);
        auto *rows   = static_cast<SuiteSparse_long *>(matrix_->i);
        starts[0]    = 0;
        for (unsigned int i = 0; i < pattern.m(); ++i)
          starts[i + 1] = starts[i] + pattern.get_row_length(i);
        for (const auto &entry : pattern)
          *rows++ = entry.column();

        factor_ = cholmod_l_analyze(matrix_, &common_);
        check();
      }

      Cholmod(const Cholmod &)            = delete;
      Cholmod &operator=(const Cholmod &) = delete;

      ~Cholmod()
      {
        cholmod_l_free_factor(&factor_, &common_);
        cholmod_l_free_sparse(&matrix_, &common_);
        cholmod_l_finish(&common_);
      }

      void factorize(const std::vector<std::vector<double>> &terms,
                     const std::vector<double>              &coefficients)
      {
        auto *values = static_cast<double *>(matrix_->x);
        std::fill_n(values, terms[0].size(), 0.);
        for (unsigned int t = 0; t < terms.size(); ++t)
          for (std::size_t e = 0; e < terms[t].size(); ++e)
            values[e] += coefficients[t] * terms[t][e];
        cholmod_l_factorize(matrix_, factor_, &common_);
        check();
      }

      const SuiteSparse_long *order() const { return indices(factor_->Perm); }

      /// Call visit(rows, offset into values(), length) for each column, from the diagonal down.
      template <typename Visitor>
      void for_each_column(const Visitor &visit) const
      {
        const auto *first_column = indices(factor_->super);
        const auto *first_row    = indices(factor_->pi);
        for (std::size_t s = 0; s < factor_->nsuper; ++s)
          {
            const auto height = first_row[s + 1] - first_row[s];
            for (SuiteSparse_long j = 0; j < first_column[s + 1] - first_column[s]; ++j)
              visit(indices(factor_->s) + first_row[s] + j,
                    indices(factor_->px)[s] + j * height + j, height - j);
          }
      }

      const double *values() const { return static_cast<const double *>(factor_->x); }

    private:
      static const SuiteSparse_long *indices(const void *array)
      {
        return static_cast<const SuiteSparse_long *>(array);
      }

      void check() const
      {
        if (common_.status == CHOLMOD_OUT_OF_MEMORY)
          throw std::bad_alloc();
        if (common_.status != CHOLMOD_OK)
          throw RunError("a matrix of the free surface could not be factored (CHOLMOD status " +
                         std::to_string(common_.status) + "). Are the tank's sizes as intended?");
      }

      cholmod_common  common_{};
      cholmod_sparse *matrix_ = nullptr;
      cholmod_factor *factor_ = nullptr;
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
    work_.resize(order_.size() * std::min(n_matrices_, widest_batch));
  }

  void SparseCholesky::solve(double *values) const
  {
    for (const Batch &batch : batches_)
      solve_batch<widest_batch>(batch, values + batch.first_matrix);
  }

  template <unsigned int width>
  void SparseCholesky::solve_batch(const Batch &batch, double *values) const
  {
    // The width is a constant of each instance so that the compiler can vectorize over it.
    if constexpr (width > 1)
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
