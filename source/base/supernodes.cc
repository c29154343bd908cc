#include <wave3d/base/supernodes.h>

#include <algorithm>
#include <numeric>

#include "cholmod_workspace.h"

namespace wave3d
{
  namespace
  {
    void set_pattern(CholmodWorkspace                &work,
                     const std::vector<std::size_t>  &starts,
                     const std::vector<unsigned int> &rows)
    {
      std::copy(starts.begin(), starts.end(), CholmodWorkspace::indices(work.matrix->p));
      std::copy(rows.begin(), rows.end(), CholmodWorkspace::indices(work.matrix->i));
      work.common.nmethods = 1;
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

    // A CHOLMOD without METIS falls back on minimum degree.
    CholmodWorkspace work(size, neighbours.size(), /*upper triangle*/ 1, CHOLMOD_PATTERN);
    set_pattern(work, starts, neighbours);
    work.common.method[0].ordering = CHOLMOD_METIS;
    work.common.supernodal         = CHOLMOD_SIMPLICIAL;
    work.analyze();
    for (unsigned int place = 0; place < size; ++place)
      places[CholmodWorkspace::indices(work.factor->Perm)[place]] = place;
    return places;
  }

  Supernodes find_supernodes(const std::vector<std::size_t>  &starts,
                             const std::vector<unsigned int> &rows)
  {
    CholmodWorkspace work(starts.size() - 1, rows.size(), /*lower triangle*/ -1, CHOLMOD_PATTERN);
    set_pattern(work, starts, rows);
    work.common.method[0].ordering = CHOLMOD_NATURAL;
    work.common.postorder          = 0;
    work.common.supernodal         = CHOLMOD_SUPERNODAL;
    work.analyze();

    const std::size_t n          = work.factor->nsuper;
    const auto       *firsts     = CholmodWorkspace::indices(work.factor->super);
    const auto       *row_starts = CholmodWorkspace::indices(work.factor->pi);
    const auto       *all_rows   = CholmodWorkspace::indices(work.factor->s);
    return {{firsts, firsts + n + 1},
            {row_starts, row_starts + n + 1},
            {all_rows, all_rows + row_starts[n]}};
  }
} // namespace wave3d
