#include "elimination_order.h"

#include <wave3d/base/supernodes.h>

#include <algorithm>
#include <numeric>

namespace wave3d
{
  namespace
  {
    constexpr unsigned int nowhere = dealii::numbers::invalid_unsigned_int;

    template <typename Visitor>
    void for_each_in(const UnknownLists &lists, const std::size_t list, const Visitor &visit)
    {
      for (std::size_t k = lists.starts[list]; k < lists.starts[list + 1]; ++k)
        visit(lists.unknowns[k]);
    }

    /// The place of each node in a dissection of the graph that joins the nodes of each clique.
    std::vector<unsigned int> dissect(const UnknownLists &cliques, const UnknownLists &holders)
    {
      const unsigned int        n = holders.starts.size() - 1;
      UnknownLists              lower;
      std::vector<unsigned int> last_row(n);
      for (unsigned int row = 0; row < n; ++row)
        {
          for_each_in(holders, row, [&](const unsigned int clique) {
            for_each_in(cliques, clique, [&](const unsigned int column) {
              if (column < row && std::exchange(last_row[column], row) != row)
                lower.unknowns.push_back(column);
            });
          });
          lower.starts.push_back(lower.unknowns.size());
        }
      return nested_dissection(lower.starts, lower.unknowns);
    }

    /// The pairs of cells that meet in a face: they share over half as much as a cell does with
    /// any.
    UnknownLists find_faces(const UnknownLists &cells, const UnknownLists &holders)
    {
      const unsigned int        n_cells = cells.starts.size() - 1;
      UnknownLists              faces;
      std::vector<unsigned int> shared(n_cells), neighbours;
      for (unsigned int cell = 0; cell < n_cells; ++cell)
        {
          unsigned int most = 0;
          neighbours.clear();
          for_each_in(cells, cell, [&](const unsigned int unknown) {
            for_each_in(holders, unknown, [&](const unsigned int other) {
              if (other != cell && shared[other]++ == 0)
                neighbours.push_back(other);
              most = std::max(most, shared[other]);
            });
          });
          for (const unsigned int other : neighbours)
            if (2 * std::exchange(shared[other], 0) > most && other < cell)
              {
                faces.unknowns.insert(faces.unknowns.end(), {other, cell});
                faces.starts.push_back(faces.unknowns.size());
              }
        }
      return faces;
    }

    /// An unknown goes with the last face between two of its cells, or else before its cell's
    /// first.
    std::vector<unsigned int> turns_by_faces(const UnknownLists &cells, const UnknownLists &holders)
    {
      const UnknownLists              faces       = find_faces(cells, holders);
      const UnknownLists              cells_faces = holders_of(faces, cells.starts.size() - 1);
      const std::vector<unsigned int> places      = dissect(cells_faces, faces);

      std::vector<unsigned int> turns(holders.starts.size() - 1), seen_by(places.size(), nowhere);
      for (unsigned int unknown = 0; unknown < turns.size(); ++unknown)
        {
          unsigned int first = places.size(), last = 0;
          for_each_in(holders, unknown, [&](const unsigned int cell) {
            for_each_in(cells_faces, cell, [&](const unsigned int face) {
              first = std::min(first, places[face]);
              if (std::exchange(seen_by[face], unknown) == unknown)
                last = std::max(last, 2 * places[face] + 1);
            });
          });
          const bool is_inner = holders.starts[unknown + 1] - holders.starts[unknown] == 1;
          turns[unknown]      = is_inner ? 2 * first : last > 0 ? last : 2 * places.size();
        }
      return turns;
    }
  } // namespace

  UnknownLists holders_of(const UnknownLists &lists, const unsigned int n_unknowns)
  {
    UnknownLists holders{std::vector<std::size_t>(n_unknowns + 2), lists.unknowns};
    for (const unsigned int unknown : lists.unknowns)
      ++holders.starts[unknown + 2];
    std::partial_sum(holders.starts.begin(), holders.starts.end(), holders.starts.begin());
    for (unsigned int list = 0; list + 1 < lists.starts.size(); ++list)
      for_each_in(lists, list, [&](const unsigned int unknown) {
        holders.unknowns[holders.starts[unknown + 1]++] = list;
      });
    holders.starts.pop_back();
    return holders;
  }

  std::vector<unsigned int> elimination_places(const UnknownLists              &cells,
                                               const unsigned int               n_unknowns,
                                               const std::vector<unsigned int> &last,
                                               const bool                       by_faces)
  {
    const UnknownLists        holders = holders_of(cells, n_unknowns);
    std::vector<unsigned int> turns =
      by_faces ? turns_by_faces(cells, holders) : dissect(cells, holders);
    for (unsigned int i = 0; i < last.size(); ++i)
      turns[last[i]] = nowhere - last.size() + i;

    std::vector<std::pair<unsigned int, unsigned int>> order(n_unknowns);
    for (unsigned int unknown = 0; unknown < n_unknowns; ++unknown)
      order[unknown] = {turns[unknown], unknown};
    std::sort(order.begin(), order.end());
    for (unsigned int place = 0; place < n_unknowns; ++place)
      turns[order[place].second] = place;
    return turns;
  }
} // namespace wave3d
