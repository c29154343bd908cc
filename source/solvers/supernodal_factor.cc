#include "supernodal_factor.h"

#include <wave3d/base/errors.h>

#include <cholmod.h>
#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <numeric>

#include "dense_kernels.h"

namespace wave3d
{
  namespace
  {
    using Long = SuiteSparse_long;

    /// What CHOLMOD allocates for one matrix.
    struct Workspace
    {
      Workspace()
      {
        cholmod_l_start(&common);
        common.print    = 0;
        common.nmethods = 1;
      }

      Workspace(const Workspace &)            = delete;
      Workspace &operator=(const Workspace &) = delete;

      ~Workspace()
      {
        cholmod_l_free_factor(&factor, &common);
        cholmod_l_free_sparse(&matrix, &common);
        cholmod_l_finish(&common);
      }

      void check() const
      {
        if (common.status == CHOLMOD_OUT_OF_MEMORY || common.status == CHOLMOD_TOO_LARGE)
          throw RunError(
            "the factors of the volume do not fit in memory. Try Solver/Method = amg.");
        if (common.status != CHOLMOD_OK)
          throw RunError("the matrix of the volume could not be factored (CHOLMOD status " +
                         std::to_string(common.status) + "). Are the tank's sizes as intended?");
      }

      cholmod_common  common{};
      cholmod_sparse *matrix = nullptr;
      cholmod_factor *factor = nullptr;
    };

    /// Columns of L that have the same rows, the first of which are their own.
    struct Block
    {
      std::size_t   first, width, height;
      const Long   *rows;
      const double *values;
    };

    /// Touching the factor's memory in small pages would take a good part of the time to fill it.
    void ask_for_huge_pages([[maybe_unused]] void *start, [[maybe_unused]] std::size_t size)
    {
#ifdef MADV_HUGEPAGE
      constexpr std::size_t page = std::size_t{1} << 21U;
      if (std::align(page, page, start, size) != nullptr)
        madvise(start, size / page * page, MADV_HUGEPAGE);
#endif
    }

    /// Store the lower triangle column by column.
    void fill_matrix(Workspace                       &work,
                     const unsigned int               size,
                     const std::vector<unsigned int> &rows,
                     const std::vector<unsigned int> &columns,
                     const std::vector<double>       &values)
    {
      work.matrix = cholmod_l_allocate_sparse(size, size, values.size(), /*sorted*/ 0, /*packed*/ 1,
                                              /*lower triangle*/ -1, CHOLMOD_REAL, &work.common);
      work.check();
      auto *starts  = static_cast<Long *>(work.matrix->p);
      auto *indices = static_cast<Long *>(work.matrix->i);
      auto *entries = static_cast<double *>(work.matrix->x);

      std::vector<Long> ends(size + 1);
      for (std::size_t e = 0; e < values.size(); ++e)
        ++ends[std::min(rows[e], columns[e]) + 1];
      std::partial_sum(ends.begin(), ends.end(), ends.begin());
      for (std::size_t e = 0; e < values.size(); ++e)
        {
          const Long place = ends[std::min(rows[e], columns[e])]++;
          indices[place]   = std::max(rows[e], columns[e]);
          entries[place]   = values[e];
        }

      std::vector<Long> latest(size, -1);
      Long              kept = starts[0] = 0;
      for (Long column = 0, e = 0; column < size; starts[++column] = kept)
        for (; e < ends[column]; ++e)
          if (Long &place = latest[indices[e]]; place >= starts[column])
            entries[place] += entries[e];
          else
            {
              place          = kept++;
              indices[place] = indices[e];
              entries[place] = entries[e];
            }
    }
  } // namespace

  std::vector<unsigned int> nested_dissection(const std::vector<std::size_t>  &starts,
                                              const std::vector<unsigned int> &neighbours)
  {
    const std::size_t         size = starts.size() - 1;
    std::vector<unsigned int> places(size);
    std::iota(places.begin(), places.end(), 0U);
    if (neighbours.empty())
      return places;

    Workspace work;
    work.matrix =
      cholmod_l_allocate_sparse(size, size, neighbours.size(), /*sorted*/ 0, /*packed*/ 1,
                                /*upper triangle*/ 1, CHOLMOD_PATTERN, &work.common);
    work.check();
    std::copy(starts.begin(), starts.end(), static_cast<Long *>(work.matrix->p));
    std::copy(neighbours.begin(), neighbours.end(), static_cast<Long *>(work.matrix->i));

    // A CHOLMOD without METIS falls back on minimum degree.
    work.common.method[0].ordering = CHOLMOD_METIS;
    work.common.supernodal         = CHOLMOD_SIMPLICIAL;
    work.factor                    = cholmod_l_analyze(work.matrix, &work.common);
    work.check();
    for (unsigned int place = 0; place < size; ++place)
      places[static_cast<const Long *>(work.factor->Perm)[place]] = place;
    return places;
  }

  struct SupernodalFactor::Implementation
  {
    Workspace          work;
    std::vector<Block> blocks;
  };

  SupernodalFactor::SupernodalFactor(const unsigned int        size,
                                     std::vector<unsigned int> rows,
                                     std::vector<unsigned int> columns,
                                     std::vector<double>       values)
    : implementation_(std::make_unique<Implementation>())
  {
    Workspace &work = implementation_->work;
    fill_matrix(work, size, std::exchange(rows, {}), std::exchange(columns, {}),
                std::exchange(values, {}));

    work.common.method[0].ordering = CHOLMOD_NATURAL;
    work.common.postorder          = 0;
    work.common.supernodal         = CHOLMOD_SUPERNODAL;
    work.factor                    = cholmod_l_analyze(work.matrix, &work.common);
    work.check();
    cholmod_l_change_factor(CHOLMOD_REAL, /*to_ll*/ 1, /*to_super*/ 1, /*to_packed*/ 1,
                            /*to_monotonic*/ 1, work.factor, &work.common);
    work.check();
    ask_for_huge_pages(work.factor->x, work.factor->xsize * sizeof(double));
    cholmod_l_factorize(work.matrix, work.factor, &work.common);
    work.check();
    cholmod_l_free_sparse(&work.matrix, &work.common);
    cholmod_l_free_work(&work.common);

    const auto *firsts       = static_cast<const Long *>(work.factor->super);
    const auto *row_starts   = static_cast<const Long *>(work.factor->pi);
    const auto *value_starts = static_cast<const Long *>(work.factor->px);
    for (std::size_t s = 0; s < work.factor->nsuper; ++s)
      implementation_->blocks.push_back(
        {static_cast<std::size_t>(firsts[s]), static_cast<std::size_t>(firsts[s + 1] - firsts[s]),
         static_cast<std::size_t>(row_starts[s + 1] - row_starts[s]),
         static_cast<const Long *>(work.factor->s) + row_starts[s],
         static_cast<const double *>(work.factor->x) + value_starts[s]});
  }

  SupernodalFactor::~SupernodalFactor() = default;

  void SupernodalFactor::forward(double *x, const unsigned int end, const std::size_t count) const
  {
    for (const Block &block : implementation_->blocks)
      {
        if (block.first >= end)
          return;
        const std::size_t width = std::min(block.width, end - block.first),
                          below = block.height - width;
        double *own             = x + block.first * count;
        if (std::all_of(own, own + width * count, [](const double value) { return value == 0.; }))
          continue;

        dense::substitute(own, block.values, width, block.height, false, count);
        work_.assign(below * count, 0.);
        dense::add_product(work_.data(), 1., block.values + width, below, width, block.height,
                           false, own, count);
        for (std::size_t i = 0; i < below; ++i)
          for (std::size_t k = 0; k < count; ++k)
            x[block.rows[width + i] * count + k] -= work_[i * count + k];
      }
  }

  std::vector<bool> SupernodalFactor::blocks_for(const std::vector<unsigned int> &unknowns) const
  {
    std::vector<bool> is_needed(implementation_->work.factor->n), result;
    for (const unsigned int unknown : unknowns)
      is_needed[unknown] = true;
    for (const Block &block : implementation_->blocks)
      {
        result.push_back(std::any_of(block.rows, block.rows + block.width,
                                     [&](const Long row) { return is_needed[row]; }));
        for (std::size_t i = block.width; result.back() && i < block.height; ++i)
          is_needed[block.rows[i]] = true;
      }
    return result;
  }

  void SupernodalFactor::backward(double                  *x,
                                  const unsigned int       end,
                                  const std::size_t        count,
                                  const std::vector<bool> &blocks) const
  {
    for (std::size_t b = implementation_->blocks.size(); b-- > 0;)
      {
        const Block &block = implementation_->blocks[b];
        if (block.first >= end || (!blocks.empty() && !blocks[b]))
          continue;
        const std::size_t width = std::min(block.width, end - block.first),
                          below = block.height - width;
        work_.resize(below * count);
        for (std::size_t i = 0; i < below; ++i)
          for (std::size_t k = 0; k < count; ++k)
            work_[i * count + k] = x[block.rows[width + i] * count + k];
        double *own = x + block.first * count;
        dense::add_product(own, -1., block.values + width, below, width, block.height, true,
                           work_.data(), count);
        dense::substitute(own, block.values, width, block.height, true, count);
      }
  }

  std::vector<double> SupernodalFactor::corner(const unsigned int first) const
  {
    const std::size_t   n = implementation_->work.factor->n - first;
    std::vector<double> result;
    result.reserve(n * n);
    ask_for_huge_pages(result.data(), n * n * sizeof(double));
    result.resize(n * n);
    for (const Block &block : implementation_->blocks)
      for (std::size_t j = 0; j < block.width; ++j)
        for (std::size_t i = j; block.first + j >= first && i < block.height; ++i)
          result[(block.first + j - first) * n + block.rows[i] - first] =
            block.values[j * block.height + i];
    return result;
  }
} // namespace wave3d
