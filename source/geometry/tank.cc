#include <wave3d/geometry/tank.h>

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <utility>

namespace wave3d
{
  namespace
  {
    /// Where a cell starts along one direction, and its width, in the parameter of its patch.
    std::pair<double, double> interval_of(const Tank &tank, const Cell &cell, const unsigned int d)
    {
      const Axis        &axis  = tank.axis(cell.patch, d);
      const unsigned int level = axis.absent ? 0 : cell.level, span = cell.spans[d] >> level;
      const double width = (axis.breakpoints[span + 1] - axis.breakpoints[span]) / (1U << level);
      return {axis.breakpoints[span] + (cell.spans[d] - (span << level)) * width, width};
    }
  } // namespace

  std::pair<unsigned int, double> Axis::find(const double parameter) const
  {
    const auto end = std::upper_bound(breakpoints.begin() + 1, breakpoints.end() - 1, parameter);
    return {end - breakpoints.begin() - 1, (parameter - end[-1]) / (end[0] - end[-1])};
  }

  std::vector<double> cells_as_numbers(const std::vector<Cell> &cells)
  {
    std::vector<double> numbers;
    for (const Cell &cell : cells)
      for (const unsigned int number :
           {cell.level, cell.patch, cell.spans[0], cell.spans[1], cell.spans[2]})
        numbers.push_back(number);
    return numbers;
  }

  std::vector<Cell> cells_from_numbers(const std::vector<double> &numbers)
  {
    std::vector<Cell> cells;
    for (std::size_t first = 0; first + 5 <= numbers.size(); first += 5)
      {
        const auto at = [&](const unsigned int i) {
          return static_cast<unsigned int>(numbers[first + i]);
        };
        cells.push_back({at(1), {{at(2), at(3), at(4)}}, at(0)});
      }
    return cells;
  }

  bool WallGroup::holds(const Face &face) const
  {
    return std::binary_search(faces.begin(), faces.end(), std::pair(face.cell.patch, face.number));
  }

  double Tank::size() const
  {
    const auto extent = upper - lower;
    return std::max({extent[0], dimension == 3 ? extent[1] : 0., extent[2]});
  }

  Indices Tank::n_cells(const unsigned int patch) const
  {
    return {{axis(patch, 0).n_cells(), axis(patch, 1).n_cells(), axis(patch, 2).n_cells()}};
  }

  std::uint64_t Tank::n_cells() const
  {
    std::uint64_t count = 0;
    for (unsigned int patch = 0; patch < patches.size(); ++patch)
      {
        const Indices n = n_cells(patch);
        count += std::uint64_t{n[0]} * n[1] * n[2];
      }
    return count;
  }

  bool Tank::has(const Boundary kind) const
  {
    return std::any_of(patches.begin(), patches.end(), [&](const Patch &patch) {
      return std::count(patch.faces.begin(), patch.faces.end(), kind) > 0;
    });
  }

  std::vector<unsigned int> Tank::bodies() const
  {
    boost::disjoint_sets_with_storage<> joined(8 * patches.size());
    for (const Patch &patch : patches)
      for (const unsigned int vertex : patch.vertices)
        joined.union_set(patch.vertices[0], vertex);

    std::vector<unsigned int> numbers(patches.size());
    for (unsigned int patch = 0; patch < patches.size(); ++patch)
      numbers[patch] = joined.find_set(patches[patch].vertices[0]);
    return numbers;
  }

  unsigned int Tank::n_cells_along(const Cell &cell, const unsigned int direction) const
  {
    const Axis &along = axis(cell.patch, direction);
    return along.absent ? 1 : along.n_cells() << cell.level;
  }

  Boundary Tank::boundary(const Face &face) const
  {
    const unsigned int last = n_cells_along(face.cell, face.direction()) - 1;
    return face.cell.spans[face.direction()] == face.side() * last
             ? patches[face.cell.patch].faces[face.number]
             : Boundary::none;
  }

  void Tank::for_each_face(const Boundary                           kind,
                           const std::function<void(const Face &)> &visit) const
  {
    for (unsigned int patch = 0; patch < patches.size(); ++patch)
      for (unsigned int number = 0; number < 6; ++number)
        if (patches[patch].faces[number] == kind)
          {
            Indices            sizes = n_cells(patch);
            const unsigned int last  = std::exchange(sizes[number / 2], 1) - 1;
            for_each_index(sizes, [&](Indices spans) {
              spans[number / 2] = number % 2 * last;
              visit({{patch, spans}, number});
            });
          }
  }

  std::vector<Face> Tank::faces(const Boundary kind) const
  {
    std::vector<Face> found;
    for_each_face(kind, [&](const Face &face) { found.push_back(face); });
    return found;
  }

  std::vector<Face> Tank::faces(const WallGroup &group) const
  {
    std::vector<Face> found;
    for_each_face(Boundary::wall, [&](const Face &face) {
      if (group.holds(face))
        found.push_back(face);
    });
    return found;
  }

  Chart::Value Tank::evaluate(const Cell &cell, const Point &coordinates) const
  {
    Point parameters, widths;
    for (unsigned int d = 0; d < 3; ++d)
      {
        std::tie(parameters[d], widths[d]) = interval_of(*this, cell, d);
        parameters[d] += coordinates[d] * widths[d];
      }

    Chart::Value value = patches[cell.patch].chart->evaluate(parameters);
    for (unsigned int d = 0; d < 3; ++d)
      value.tangents[d] *= widths[d];
    return value;
  }

  void
  Tank::evaluate(const Cell &cell, PointGrid &coordinates, std::vector<Chart::Value> &values) const
  {
    Point widths;
    for (unsigned int d = 0; d < 3; ++d)
      {
        const auto [start, width] = interval_of(*this, cell, d);
        for (double &coordinate : coordinates[d])
          coordinate = start + coordinate * width;
        widths[d] = width;
      }

    patches[cell.patch].chart->evaluate_grid(coordinates, values);
    for (Chart::Value &value : values)
      for (unsigned int d = 0; d < 3; ++d)
        value.tangents[d] *= widths[d];
  }

  Point Tank::position(const std::vector<double> &coordinates) const
  {
    AssertDimension(coordinates.size(), dimension);
    return {coordinates[0], dimension == 3 ? coordinates[1] : 0., coordinates.back()};
  }
} // namespace wave3d
