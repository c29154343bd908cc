#include <wave3d/geometry/tank.h>

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <utility>

namespace wave3d
{
  std::pair<unsigned int, double> Axis::find(const double parameter) const
  {
    const auto end = std::upper_bound(breakpoints.begin() + 1, breakpoints.end() - 1, parameter);
    return {end - breakpoints.begin() - 1, (parameter - end[-1]) / (end[0] - end[-1])};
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

  Boundary Tank::boundary(const Face &face) const
  {
    const unsigned int last = axis(face.cell.patch, face.direction()).n_cells() - 1;
    return face.cell.spans[face.direction()] == face.side() * last
             ? patches[face.cell.patch].faces[face.number]
             : Boundary::none;
  }

  std::vector<Face> Tank::faces(const Boundary kind) const
  {
    std::vector<Face> found;
    for (unsigned int patch = 0; patch < patches.size(); ++patch)
      for (unsigned int number = 0; number < 6; ++number)
        if (patches[patch].faces[number] == kind)
          {
            Indices            sizes = n_cells(patch);
            const unsigned int last  = std::exchange(sizes[number / 2], 1) - 1;
            for_each_index(sizes, [&](Indices spans) {
              spans[number / 2] = number % 2 * last;
              found.push_back({{patch, spans}, number});
            });
          }
    return found;
  }

  Chart::Value Tank::evaluate(const Cell &cell, const Point &coordinates) const
  {
    Point parameters, widths;
    for (unsigned int d = 0; d < 3; ++d)
      {
        const double *ends = &axis(cell.patch, d).breakpoints[cell.spans[d]];
        widths[d]          = ends[1] - ends[0];
        parameters[d]      = ends[0] + coordinates[d] * widths[d];
      }
    Chart::Value value = patches[cell.patch].chart->evaluate(parameters);
    for (unsigned int d = 0; d < 3; ++d)
      value.tangents[d] *= widths[d];
    return value;
  }

  Point Tank::position(const std::vector<double> &coordinates) const
  {
    AssertDimension(coordinates.size(), dimension);
    return {coordinates[0], dimension == 3 ? coordinates[1] : 0., coordinates.back()};
  }
} // namespace wave3d
