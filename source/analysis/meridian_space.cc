#include "meridian_space.h"

#include <wave3d/base/errors.h>

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/lac/dynamic_sparsity_pattern.h>

#include <algorithm>

namespace wave3d::meridian
{
  namespace
  {
    constexpr double max_unknowns = 1e6;

    /// A Gauss point along one direction of a block.
    struct LinePoint
    {
      double              weight;
      OpenSplines::Values basis;
      BlockMap::Line      line;
    };

    std::vector<LinePoint>
    gauss_points(const BlockMap &map, const unsigned int direction, const unsigned int n_per_cell)
    {
      const OpenSplines      &splines = map.splines(direction);
      const dealii::QGauss<1> rule(n_per_cell);
      std::vector<LinePoint>  points;
      for (unsigned int span = 0; span < splines.n_spans(); ++span)
        for (unsigned int q = 0; q < n_per_cell; ++q)
          {
            const double width = splines.breakpoint(span + 1) - splines.breakpoint(span);
            const double t     = splines.breakpoint(span) + width * rule.point(q)[0];
            points.push_back({width * rule.weight(q), splines.at(t), map.line(direction, t)});
          }
      return points;
    }

    /// Call visit(row, columns) for each function of a block, with the box of its neighbours.
    template <typename Visitor>
    void for_each_row(const BlockMap &map, const Visitor &visit)
    {
      const std::size_t        p   = map.splines(0).degree();
      const std::size_t        n_u = map.splines(0).size(), n_v = map.splines(1).size();
      std::vector<std::size_t> columns;
      for (std::size_t j = 0; j < n_v; ++j)
        for (std::size_t i = 0; i < n_u; ++i)
          {
            columns.clear();
            for (std::size_t l = j - std::min(j, p); l < std::min(j + p + 1, n_v); ++l)
              for (std::size_t k = i - std::min(i, p); k < std::min(i + p + 1, n_u); ++k)
                columns.push_back(k + n_u * l);
            visit(i + n_u * j, columns);
          }
    }

    void sort_unique(std::vector<unsigned int> &numbers)
    {
      std::sort(numbers.begin(), numbers.end());
      numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    }
  } // namespace

  SplineSpace::SplineSpace(const Section &section, const Sizing &sizing, const unsigned int degree)
    : size_(section.nodes.size())
  {
    std::vector<OpenSplines> splines;
    for (const std::vector<double> &breakpoints : cut_into_cells(section, sizing))
      splines.emplace_back(breakpoints, degree);
    const auto along = [&](const unsigned int edge) -> const OpenSplines & {
      return splines[section.edges[edge].chain];
    };
    double estimate = 0.;
    for (const Block &block : section.blocks)
      estimate += 1. * along(block[0]).size() * along(block[2]).size();
    if (estimate > max_unknowns)
      throw KeyError("Tank/Cells", "gives " + brief(estimate, 3) +
                                     " unknowns in the tank's section; the limit is " +
                                     brief(max_unknowns) + ".");

    // The nodes are numbered first, then the insides of the edges, then those of the blocks.
    std::vector<std::vector<unsigned int>> on_edges, in_blocks;
    for (const Edge &edge : section.edges)
      {
        std::vector<unsigned int> &numbers = on_edges.emplace_back(1, edge.nodes[0]);
        while (numbers.size() + 1 < splines[edge.chain].size())
          numbers.push_back(size_++);
        numbers.push_back(edge.nodes[1]);
      }
    std::vector<BlockMap> maps;
    for (const Block &block : section.blocks)
      {
        maps.emplace_back(section, block, along(block[2]), along(block[0])).check();
        n_cells_ += std::size_t{along(block[2]).n_spans()} * along(block[0]).n_spans();
        const unsigned int         n_u = along(block[2]).size(), n_v = along(block[0]).size();
        std::vector<unsigned int> &numbers = in_blocks.emplace_back();
        for (unsigned int j = 0; j < n_v; ++j)
          for (unsigned int i = 0; i < n_u; ++i)
            numbers.push_back(i == 0 || i + 1 == n_u   ? on_edges[block[i == 0 ? 0 : 1]][j]
                              : j == 0 || j + 1 == n_v ? on_edges[block[j == 0 ? 2 : 3]][i]
                                                       : size_++);
      }

    dealii::DynamicSparsityPattern couplings(size_);
    std::vector<unsigned int>      row;
    for (std::size_t b = 0; b < maps.size(); ++b)
      for_each_row(maps[b], [&](const std::size_t i, const std::vector<std::size_t> &columns) {
        row.clear();
        for (const std::size_t j : columns)
          row.push_back(in_blocks[b][j]);
        std::sort(row.begin(), row.end());
        couplings.add_entries(in_blocks[b][i], row.begin(), row.end(), true);
      });
    pattern.copy_from(couplings);
    gradients.reinit(pattern);
    around.reinit(pattern);

    for (std::size_t b = 0; b < maps.size(); ++b)
      {
        assemble(maps[b], in_blocks[b]);
        for (unsigned int e = 0; e < 4; ++e)
          add_border(maps[b], e, section.edges[section.blocks[b][e]].border,
                     on_edges[section.blocks[b][e]]);
      }
    sort_unique(surface_unknowns);
    sort_unique(axis_unknowns);
  }

  void SplineSpace::assemble(const BlockMap &map, const std::vector<unsigned int> &numbers)
  {
    const std::size_t p = map.splines(0).degree(), n = p + 1, width = 2 * p + 1;
    const std::size_t n_u = map.splines(0).size();
    const auto        us = gauss_points(map, 0, n), vs = gauss_points(map, 1, n);

    // The sums along u are taken first, for one v at a time. Entry (i, k) of a band is at
    // i * width + k - i + p. The bands go with the values and the slopes of two functions of v.
    const std::size_t                  band = n_u * width;
    std::array<std::vector<double>, 5> sums;
    std::vector<double>                both(numbers.size() * width * width), turning(both.size());
    for (const LinePoint &v : vs)
      {
        sums.fill(std::vector<double>(band));
        for (const LinePoint &u : us)
          {
            const auto [position, along_u, along_v] = map.evaluate(u.line, v.line);
            const double area                       = std::abs(along_u.cross(along_v));
            const double weight                     = u.weight * v.weight * position.r / area;
            const double uu = weight * along_v.dot(along_v), vv = weight * along_u.dot(along_u);
            const double uv     = -weight * along_u.dot(along_v);
            const double circle = u.weight * v.weight * area / position.r;
            for (std::size_t a = 0; a < n; ++a)
              for (std::size_t c = 0; c < n; ++c)
                {
                  const std::size_t at      = (u.basis.first + a) * width + c + p - a;
                  const double      product = u.basis.values[a] * u.basis.values[c];
                  sums[0][at] += uu * u.basis.slopes[a] * u.basis.slopes[c];
                  sums[1][at] += uv * u.basis.slopes[a] * u.basis.values[c];
                  sums[2][at] += uv * u.basis.values[a] * u.basis.slopes[c];
                  sums[3][at] += vv * product;
                  sums[4][at] += circle * product;
                }
          }
        for (std::size_t b = 0; b < n; ++b)
          for (std::size_t d = 0; d < n; ++d)
            {
              const auto &[first, values, slopes] = v.basis;
              const std::size_t start             = ((first + b) * width + d + p - b) * band;
              for (std::size_t at = 0; at < band; ++at)
                {
                  both[start + at] +=
                    values[b] * (values[d] * sums[0][at] + slopes[d] * sums[1][at]) +
                    slopes[b] * (values[d] * sums[2][at] + slopes[d] * sums[3][at]);
                  turning[start + at] += values[b] * values[d] * sums[4][at];
                }
            }
      }

    for_each_row(map, [&](const std::size_t row, const std::vector<std::size_t> &columns) {
      const std::size_t i = row % n_u, j = row / n_u;
      for (const std::size_t column : columns)
        {
          const std::size_t at =
            (j * width + column / n_u + p - j) * band + i * width + column % n_u + p - i;
          gradients.add(numbers[row], numbers[column], both[at]);
          around.add(numbers[row], numbers[column], turning[at]);
        }
    });
  }

  void SplineSpace::add_border(const BlockMap                  &map,
                               const unsigned int               edge,
                               const Border                     border,
                               const std::vector<unsigned int> &numbers)
  {
    if (border == Border::axis)
      axis_unknowns.insert(axis_unknowns.end(), numbers.begin(), numbers.end());
    if (border == Border::axis || border == Border::none)
      return;

    const unsigned int direction = 1 - edge / 2, side = edge % 2;
    const unsigned int degree = map.splines(direction).degree();
    if (border == Border::surface)
      {
        surface_unknowns.insert(surface_unknowns.end(), numbers.begin(), numbers.end());
        surface_edges_.push_back({map.line(direction, 0.).positions[side].r,
                                  map.line(direction, 1.).positions[side].r, map.splines(direction),
                                  numbers});
      }

    // The liquid is on the left of the edges 1 and 2 of a block that turns as r and z do.
    const double to_the_right = (edge == 1 || edge == 2 ? 1. : -1.) * map.orientation();
    for (const LinePoint &at : gauss_points(map, direction, degree + 2))
      {
        const Rz     position = at.line.positions[side], tangent = at.line.tangents[side];
        const double speed = tangent.norm();
        const auto   first = numbers.begin() + at.basis.first;
        BorderPoint  point{position,
                          Rz{tangent.z, -tangent.r} * (to_the_right / speed),
                          at.weight * speed * position.r,
                          at.basis,
                          {first, first + degree + 1}};
        for (double &slope : point.basis.slopes)
          slope /= speed;
        (border == Border::wall ? wall : surface).push_back(point);
      }
  }

  std::pair<double, double>
  SplineSpace::BorderPoint::evaluate(const std::vector<double> &field) const
  {
    double value = 0., slope = 0.;
    for (std::size_t a = 0; a < unknowns.size(); ++a)
      {
        value += basis.values[a] * field[unknowns[a]];
        slope += basis.slopes[a] * field[unknowns[a]];
      }
    return {value, slope};
  }

  std::function<double(double)> SplineSpace::profile(const std::vector<double> &field) const
  {
    std::vector<std::vector<double>> coefficients;
    for (const SurfaceEdge &edge : surface_edges_)
      {
        coefficients.emplace_back();
        for (const unsigned int unknown : edge.unknowns)
          coefficients.back().push_back(field[unknown]);
      }
    return [edges = surface_edges_, coefficients](const double r) {
      const auto gap = [&](const SurfaceEdge &edge) {
        return Rz{r, 0.}.distance_to({edge.from, 0.}, {edge.to, 0.});
      };
      const auto edge = std::min_element(
        edges.begin(), edges.end(), [&](const auto &a, const auto &b) { return gap(a) < gap(b); });
      const auto basis =
        edge->splines.at(std::clamp((r - edge->from) / (edge->to - edge->from), 0., 1.));
      double value = 0.;
      for (unsigned int a = 0; a <= edge->splines.degree(); ++a)
        value += basis.values[a] * coefficients[edge - edges.begin()][basis.first + a];
      return value;
    };
  }
} // namespace wave3d::meridian
