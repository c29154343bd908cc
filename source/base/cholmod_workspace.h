#pragma once

#include <wave3d/base/errors.h>

#include <cholmod.h>

#include <new>
#include <string>

namespace wave3d
{
  /// What CHOLMOD allocates for one symmetric matrix and its factor.
  class CholmodWorkspace
  {
  public:
    using Index = SuiteSparse_long;

    /**
     * Room for a square matrix by columns, whose rows need no order. @p triangle is 1 if the upper
     * one counts and -1 if the lower, and @p kind is CHOLMOD_REAL or CHOLMOD_PATTERN.
     */
    CholmodWorkspace(const std::size_t size,
                     const std::size_t n_entries,
                     const int         triangle,
                     const int         kind)
      : CholmodWorkspace()
    {
      matrix = cholmod_l_allocate_sparse(size, size, n_entries, /*sorted*/ 0, /*packed*/ 1,
                                         triangle, kind, &common);
      check();
    }

    CholmodWorkspace(const CholmodWorkspace &)            = delete;
    CholmodWorkspace &operator=(const CholmodWorkspace &) = delete;

    ~CholmodWorkspace()
    {
      cholmod_l_free_factor(&factor, &common);
      cholmod_l_free_sparse(&matrix, &common);
      cholmod_l_finish(&common);
    }

    /// Find the order and the pattern of the factor, as `common` asks.
    void analyze()
    {
      factor = cholmod_l_analyze(matrix, &common);
      check();
    }

    void factorize()
    {
      cholmod_l_factorize(matrix, factor, &common);
      check();
    }

    /// One of the arrays of indices in the matrix or the factor.
    static Index *indices(void *array) { return static_cast<Index *>(array); }

    cholmod_common  common{};
    cholmod_sparse *matrix = nullptr;
    cholmod_factor *factor = nullptr;

  private:
    /// Once this has run, the destructor cleans up after a failure of the other constructor.
    CholmodWorkspace()
    {
      cholmod_l_start(&common);
      common.print = 0;
    }

    void check() const
    {
      if (common.status == CHOLMOD_OUT_OF_MEMORY || common.status == CHOLMOD_TOO_LARGE)
        throw std::bad_alloc();
      if (common.status != CHOLMOD_OK)
        throw RunError("a matrix could not be factored (CHOLMOD status " +
                       std::to_string(common.status) + "). Are the tank's sizes as intended?");
    }
  };
} // namespace wave3d
