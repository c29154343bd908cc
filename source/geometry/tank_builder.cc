#include <wave3d/base/errors.h>
#include <wave3d/geometry/tank_builder.h>

#include <algorithm>
#include <numeric>

namespace wave3d
{
  namespace
  {
    /// Another chart with direction 0 and one other exchanged.
    class SwappedChart : public Chart
    {
    public:
      SwappedChart(std::shared_ptr<const Chart> chart, const unsigned int partner)
        : chart_(std::move(chart))
        , partner_(partner)
      {
      }

      Value evaluate(const Point &parameters) const override
      {
        Point swapped = parameters;
        std::swap(swapped[0], swapped[partner_]);
        Value value = chart_->evaluate(swapped);
        std::swap(value.tangents[0], value.tangents[partner_]);
        return value;
      }

    private:
      std::shared_ptr<const Chart> chart_;
      unsigned int                 partner_;
    };
  } // namespace

  TankBuilder::TankBuilder(const TankParameters &parameters,
                           const unsigned int    dimension,
                           Log                  &log,
                           const MPI_Comm        communicator)
    : parameters(parameters)
    , log(log)
    , communicator(communicator)
  {
    tank.dimension = dimension;
  }

  Point TankBuilder::center() const
  {
    const std::vector<double> &given = parameters.center;
    if (tank.dimension == 3 && given.size() != 2)
      throw KeyError("Tank/Center", "needs two coordinates, x, y.");
    if (tank.dimension == 2 && given.size() != 1 && given != std::vector<double>{0., 0.})
      throw KeyError("Tank/Center", "needs one coordinate in 2D, x. Write decimals with a point.");
    return {given[0], tank.dimension == 3 ? given[1] : 0., 0.};
  }

  std::optional<double> TankBuilder::cell_size(const double extent) const
  {
    if (parameters.cells.size() != 1)
      return std::nullopt;
    return extent / parameters.cells[0];
  }

  Indices TankBuilder::exact_counts(const std::string &meaning) const
  {
    const std::vector<unsigned int> &cells = parameters.cells;
    if (cells.size() != tank.dimension)
      throw KeyError("Tank/Cells", "needs one number, or the " + std::to_string(tank.dimension) +
                                     " counts '" + meaning + "'.");
    return {{cells[0], tank.dimension == 3 ? cells[1] : 1, cells.back()}};
  }

  unsigned int TankBuilder::count(const double extent, const double cell_size)
  {
    return std::clamp(std::round(extent / cell_size), 1., max_cells_per_direction + 1.);
  }

  void TankBuilder::set_extent(const double length, const double width, const double depth)
  {
    const Point half(length / 2., tank.dimension == 3 ? width / 2. : 0.5, 0.);
    tank.upper    = center() + half;
    tank.lower    = Point(center() - half);
    tank.lower[2] = -depth;
  }

  unsigned int TankBuilder::add_axis(const std::vector<double> &cell_sizes,
                                     const double               middle_weight)
  {
    const std::size_t n_parts = std::size_t{1} << parameters.refinements;
    if (cell_sizes.size() * n_parts > max_cells_per_direction)
      throw KeyError(parameters.size_key(), "gives more than the limit of " +
                                              std::to_string(max_cells_per_direction) +
                                              " cells in one direction.");

    const double total = std::accumulate(cell_sizes.begin(), cell_sizes.end(), 0.);
    Axis         axis;
    axis.middle_weight = middle_weight;
    axis.breakpoints.clear();
    double start = 0.;
    for (const double size : cell_sizes)
      {
        for (std::size_t part = 0; part < n_parts; ++part)
          axis.breakpoints.push_back((start + size * part / n_parts) / total);
        start += size;
      }
    axis.breakpoints.push_back(1.);

    tank.axes.push_back(axis);
    return tank.axes.size() - 1;
  }

  unsigned int TankBuilder::add_uniform_axis(const unsigned int n_cells, const double middle_weight)
  {
    return add_axis(std::vector<double>(n_cells, 1.), middle_weight);
  }

  unsigned int TankBuilder::add_graded_axis(const unsigned int n_cells, const double ratio)
  {
    std::vector<double> sizes(n_cells, 1.);
    for (unsigned int i = 1; i < n_cells; ++i)
      sizes[i] = std::pow(ratio, -(i / (n_cells - 1.)));
    return add_axis(sizes);
  }

  unsigned int TankBuilder::add_width_axis(const unsigned int n_cells)
  {
    if (tank.dimension == 3)
      return add_uniform_axis(n_cells);

    tank.axes.emplace_back();
    tank.axes.back().absent = tank.axes.back().periodic = true;
    return tank.axes.size() - 1;
  }

  Patch &TankBuilder::add_patch(std::shared_ptr<const Chart> chart,
                                Indices                      axes,
                                const unsigned int           partner)
  {
    if (determinant(chart->evaluate(Point(0.5, 0.5, 0.5)).tangents) < 0.)
      {
        chart = std::make_shared<SwappedChart>(chart, partner);
        std::swap(axes[0], axes[partner]);
      }

    Patch patch{chart, axes};
    for (unsigned int v = 0; v < 8; ++v)
      patch.vertices[v] =
        vertex_at(chart->evaluate(Point(v & 1U, v >> 1 & 1U, v >> 2 & 1U)).position);

    for (unsigned int face = 0; face < 6; ++face)
      {
        if (tank.axes[axes[face / 2]].periodic)
          continue;

        std::vector<unsigned int> corners;
        for (unsigned int v = 0; v < 8; ++v)
          if ((v >> face / 2 & 1U) == face % 2)
            corners.push_back(patch.vertices[v]);
        std::sort(corners.begin(), corners.end());

        const auto [known, is_new] = faces_.try_emplace(corners, tank.patches.size(), face);
        if (!is_new)
          tank.patches[known->second.first].faces[known->second.second] = Boundary::none;
        else if (std::all_of(corners.begin(), corners.end(), [&](const unsigned int v) {
                   return std::abs(vertices_[v][2]) <= 1e-12 * -tank.lower[2];
                 }))
          patch.faces[face] = Boundary::surface;
        else
          patch.faces[face] = Boundary::wall;
      }
    return tank.patches.emplace_back(patch);
  }

  unsigned int TankBuilder::vertex_at(const Point &position)
  {
    const auto coincides = [&](const Point &vertex) {
      for (unsigned int d = 0; d < 3; ++d)
        if (std::abs(vertex[d] - position[d]) >
            1e-13 * (std::abs(tank.lower[d]) + std::abs(tank.upper[d])))
          return false;
      return true;
    };
    const unsigned int number =
      std::find_if(vertices_.begin(), vertices_.end(), coincides) - vertices_.begin();
    if (number == vertices_.size())
      vertices_.push_back(position);
    return number;
  }

  void TankBuilder::check_size() const
  {
    double n_cells = 0.; // An integer could overflow.
    for (unsigned int patch = 0; patch < tank.patches.size(); ++patch)
      {
        const Indices n = tank.n_cells(patch);
        n_cells += static_cast<double>(n[0]) * n[1] * n[2];
      }
    if (n_cells > max_cells)
      throw KeyError(parameters.size_key(), "gives " + brief(n_cells, 3) + " cells; the limit is " +
                                              brief(max_cells) + ".");
  }
} // namespace wave3d
