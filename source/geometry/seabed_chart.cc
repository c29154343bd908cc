#include "seabed_chart.h"

#include <wave3d/base/errors.h>
#include <wave3d/base/parallel.h>
#include <wave3d/base/resources.h>

#include <deal.II/base/mpi.h>
#include <deal.II/base/quadrature_lib.h>

#include <boost/container/small_vector.hpp>

#include <algorithm>

namespace wave3d
{
  SeabedChart::SeabedChart(Bathymetry            bathymetry,
                           const Tank           &box,
                           const TankParameters &parameters,
                           const MPI_Comm        communicator)
    : bathymetry_(std::move(bathymetry))
    , lower_(box.lower)
    , upper_(box.upper)
    , n_columns_{{box.n_cells(0)[0], box.n_cells(0)[1]}}
    , n_tiles_{
        {(n_columns_[0] + tile_size - 1) / tile_size, (n_columns_[1] + tile_size - 1) / tile_size}}
  {
    // Refuse at once what could only be refused after a long survey.
    together(communicator, [&] {
      const double bytes = 8. * highest_degree * highest_degree * n_columns_[0] * n_columns_[1] /
                           dealii::Utilities::MPI::n_mpi_processes(communicator);
      if (bytes > available_memory())
        throw KeyError(parameters.size_key(), "the seabed alone would need " + brief_bytes(bytes) +
                                                " of memory, more than there is.");
    });

    set_degree(highest_degree);
    if (survey(communicator))
      {
        set_degree(1);
        survey(communicator);
      }

    for (unsigned int d = 0; d + 1 < box.dimension; ++d)
      if (box.axis(0, d).periodic)
        check_seam(d);
  }

  void SeabedChart::set_degree(const unsigned int degree)
  {
    tiles_.clear();
    const dealii::QGaussLobatto<1> rule(degree + 1);
    for (unsigned int d = 0; d < 2; ++d)
      {
        nodes_[d].clear();
        for (unsigned int i = 0; i < (d + 1 < bathymetry_.dimension ? rule.size() : 1); ++i)
          nodes_[d].push_back(rule.point(i)[0]);

        node_scales_[d].assign(nodes_[d].size(), 1.);
        for (unsigned int i = 0; i < nodes_[d].size(); ++i)
          for (unsigned int j = 0; j < nodes_[d].size(); ++j)
            node_scales_[d][i] /= j == i ? 1. : nodes_[d][i] - nodes_[d][j];
      }
  }

  bool SeabedChart::survey(const MPI_Comm communicator)
  {
    // With the Lebesgue constant 1.64^2, the interpolant leaves the range of a column's samples by
    // less than 0.85 of that range. So it stays positive if they are within a factor of two.
    double greatest_ratio = 0., errors = 0., volume = 0.;
    greatest_depth_ = 0.;
    together(communicator, [&] {
      const auto [first, end] = own_share(std::size_t{n_tiles_[0]} * n_tiles_[1], communicator);
      for (std::size_t tile = first; tile < end; ++tile)
        {
          for_each_index({{tile_size, tile_size, 1}}, [&](const Indices &within) {
            const Column column{
              {static_cast<unsigned int>(tile % n_tiles_[0] * tile_size + within[0]),
               static_cast<unsigned int>(tile / n_tiles_[0] * tile_size + within[1])}};
            if (column[0] >= n_columns_[0] || column[1] >= n_columns_[1])
              return;
            const double *depths = samples(column);
            double        lowest = *depths, highest = *depths;
            for (unsigned int j = 0; j < nodes_[1].size(); ++j, depths += row_length())
              for (unsigned int i = 0; i < nodes_[0].size(); ++i)
                {
                  lowest  = std::min(lowest, depths[i]);
                  highest = std::max(highest, depths[i]);
                }
            greatest_depth_ = std::max(greatest_depth_, highest);
            greatest_ratio  = std::max(greatest_ratio, highest / lowest);
            errors += error_in(column);
            volume += (lowest + highest) / 2.;
          });

          // These are not the tiles that this rank will own.
          if (dealii::Utilities::MPI::n_mpi_processes(communicator) > 1)
            tiles_.clear();
        }
    });
    misfit_ = dealii::Utilities::MPI::sum(errors, communicator);
    misfit_ /= dealii::Utilities::MPI::sum(volume, communicator);
    greatest_depth_ = dealii::Utilities::MPI::max(greatest_depth_, communicator);
    return dealii::Utilities::MPI::max(greatest_ratio, communicator) > 2.;
  }

  double SeabedChart::error_in(const Column &column) const
  {
    // No two of the points share an x or a y. A fine plan needs fewer, having more columns.
    const unsigned int n_points = 1. * n_columns_[0] * n_columns_[1] > 1e4 ? 1 : 8;
    const double      *depths   = samples(column);
    double             sum      = 0.;
    for (unsigned int k = 0; k < n_points; ++k)
      {
        std::array<double, 2>    place{};
        std::array<Cardinals, 2> shapes{};
        for (unsigned int d = 0; d < 2; ++d)
          {
            const double parameter =
              (column[d] + ((2 * d + 1) * k % n_points + 0.35) / n_points) / n_columns_[d];
            shapes[d] = cardinals(d, column[d], parameter);
            place[d]  = nodes_[d].size() > 1 ? lower_[d] + parameter * (upper_[d] - lower_[d]) : 0.;
          }
        double error = bathymetry_(place[0], place[1]);
        for (unsigned int j = 0; j < nodes_[1].size(); ++j)
          for (unsigned int i = 0; i < nodes_[0].size(); ++i)
            error -= depths[j * row_length() + i] * shapes[0].values[i] * shapes[1].values[j];
        sum += std::abs(error);
      }
    return sum / n_points;
  }

  void SeabedChart::check_seam(const unsigned int direction) const
  {
    const unsigned int along = 1 - direction;
    for (std::size_t i = 0; i <= n_columns_[along] * (nodes_[along].size() - 1); ++i)
      {
        std::array<double, 2> place{}, depths{};
        place[along] = position(along, i);
        for (const unsigned int side : {0, 1})
          {
            place[direction] = (side == 0 ? lower_ : upper_)[direction];
            depths[side]     = bathymetry_(place[0], place[1]);
          }
        if (std::abs(depths[0] - depths[1]) > 1e-6 * depths[1])
          throw KeyError(bathymetry_.key, std::string("the tank is periodic in ") +
                                            "xy"[direction] + ", but the depth is " +
                                            brief_apart(depths[0], depths[1]) +
                                            " m at one end and " +
                                            brief_apart(depths[1], depths[0]) + " m at the other.");
      }
  }

  double SeabedChart::position(const unsigned int direction, const std::size_t sample) const
  {
    const std::size_t degree = nodes_[direction].size() - 1;
    if (degree == 0)
      return 0.;
    const std::size_t column = sample / degree;
    const double      width  = (upper_[direction] - lower_[direction]) / n_columns_[direction];
    return column == n_columns_[direction]
             ? upper_[direction]
             : lower_[direction] + (column + nodes_[direction][sample % degree]) * width;
  }

  const double *SeabedChart::samples(const Column &column) const
  {
    const Column               tile{{column[0] / tile_size, column[1] / tile_size}};
    std::array<std::size_t, 2> degrees{}, first{}, counts{};
    for (unsigned int d = 0; d < 2; ++d)
      {
        degrees[d] = nodes_[d].size() - 1;
        first[d]   = degrees[d] * tile[d] * tile_size;
        counts[d]  = degrees[d] * std::min(tile_size, n_columns_[d] - tile[d] * tile_size) + 1;
      }

    std::vector<double> &depths = tiles_[std::size_t{tile[1]} * n_tiles_[0] + tile[0]];
    if (depths.empty())
      {
        depths.resize(counts[1] * row_length());
        for (std::size_t j = 0; j < counts[1]; ++j)
          for (std::size_t i = 0; i < counts[0]; ++i)
            depths[j * row_length() + i] =
              bathymetry_(position(0, first[0] + i), position(1, first[1] + j));
      }
    return &depths[column[1] % tile_size * degrees[1] * row_length() +
                   column[0] % tile_size * degrees[0]];
  }

  unsigned int SeabedChart::column_at(const unsigned int direction, const double parameter) const
  {
    return std::clamp(parameter * n_columns_[direction], 0., n_columns_[direction] - 1.);
  }

  SeabedChart::Cardinals SeabedChart::cardinals(const unsigned int direction,
                                                const unsigned int column,
                                                const double       parameter) const
  {
    const std::vector<double> &nodes = nodes_[direction];
    const double               t     = parameter * n_columns_[direction] - column;
    Cardinals                  result{};
    for (unsigned int i = 0; i < nodes.size(); ++i)
      {
        double value = node_scales_[direction][i], slope = 0.;
        for (unsigned int j = 0; j < nodes.size(); ++j)
          if (j != i)
            {
              slope = slope * (t - nodes[j]) + value;
              value *= t - nodes[j];
            }
        result.values[i] = value;
        result.slopes[i] = slope;
      }
    return result;
  }

  Chart::Value SeabedChart::value_at(const Point                 &parameters,
                                     const double                 depth,
                                     const std::array<double, 2> &slopes) const
  {
    Value        value;
    const double below = parameters[2] - 1.;
    for (unsigned int d = 0; d < 2; ++d)
      {
        value.tangents[d][d] = upper_[d] - lower_[d];
        value.tangents[d][2] = below * slopes[d] * n_columns_[d];
        value.position[d]    = lower_[d] + parameters[d] * value.tangents[d][d];
      }
    value.position[2]    = below * depth;
    value.tangents[2][2] = depth;
    return value;
  }

  void SeabedChart::evaluate_grid(const PointGrid &parameters, std::vector<Value> &values) const
  {
    Column column{};
    for (unsigned int d = 0; d < 2; ++d)
      column[d] = column_at(d, (parameters[d].front() + parameters[d].back()) / 2.);
    const double *depths = samples(column);

    const std::size_t n_x = parameters[0].size(), n_y = parameters[1].size();
    values.resize(n_x * n_y * parameters[2].size());
    boost::container::small_vector<Cardinals, 16> along_x;
    for (const double x : parameters[0])
      along_x.push_back(cardinals(0, column[0], x));

    for (std::size_t j = 0; j < n_y; ++j)
      {
        // The depth and its slope in y along the line of this y, at the nodes in x.
        const Cardinals along_y = cardinals(1, column[1], parameters[1][j]);
        Cardinals       line{};
        for (unsigned int b = 0; b < nodes_[1].size(); ++b)
          for (unsigned int a = 0; a < nodes_[0].size(); ++a)
            {
              line.values[a] += depths[b * row_length() + a] * along_y.values[b];
              line.slopes[a] += depths[b * row_length() + a] * along_y.slopes[b];
            }

        for (std::size_t i = 0; i < n_x; ++i)
          {
            double                depth = 0.;
            std::array<double, 2> slopes{};
            for (unsigned int a = 0; a <= highest_degree; ++a)
              {
                depth += line.values[a] * along_x[i].values[a];
                slopes[0] += line.values[a] * along_x[i].slopes[a];
                slopes[1] += line.slopes[a] * along_x[i].values[a];
              }
            for (std::size_t k = 0; k < parameters[2].size(); ++k)
              values[(k * n_y + j) * n_x + i] = value_at(
                Point(parameters[0][i], parameters[1][j], parameters[2][k]), depth, slopes);
          }
      }
  }

  Chart::Value SeabedChart::evaluate(const Point &parameters) const
  {
    std::vector<Value> values;
    evaluate_grid({{{parameters[0]}, {parameters[1]}, {parameters[2]}}}, values);
    return values[0];
  }
} // namespace wave3d
