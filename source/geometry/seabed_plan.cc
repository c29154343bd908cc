#include "seabed_plan.h"

#include <wave3d/base/errors.h>
#include <wave3d/base/resources.h>

#include <deal.II/base/polynomial.h>
#include <deal.II/base/quadrature_lib.h>

#include "seabed.h"

namespace wave3d
{
  namespace
  {
    constexpr unsigned int highest_bed_degree = 4;

    /// The Lagrange polynomials by which the depth is interpolated along each side of a column.
    struct BedRule
    {
      explicit BedRule(const unsigned int degree)
        : degree(degree)
        , nodes(dealii::QGaussLobatto<1>(degree + 1).get_points())
        , cardinals(dealii::Polynomials::generate_complete_Lagrange_basis(nodes))
      {
      }

      unsigned int                                         degree;
      std::vector<dealii::Point<1>>                        nodes;
      std::vector<dealii::Polynomials::Polynomial<double>> cardinals;
    };

    /**
     * A patch of n by n columns over a seabed. Neighbors sample the depth at the same points of
     * their common edge, so the bed has no steps.
     */
    class PlanSeabedChart : public Chart
    {
    public:
      using Column = std::array<unsigned int, 2>;

      PlanSeabedChart(std::shared_ptr<const Chart>   flat,
                      const unsigned int             n_columns,
                      std::shared_ptr<const BedRule> rule)
        : depths(static_cast<std::size_t>(n_columns * rule->degree + 1) *
                 (n_columns * rule->degree + 1))
        , flat_(std::move(flat))
        , n_columns_(n_columns)
        , rule_(std::move(rule))
      {
      }

      /// Where one of the depths is taken.
      Point place_of(const std::size_t sample) const
      {
        const auto parameter = [&](const std::size_t i) {
          const std::size_t column = i / rule_->degree;
          return (column + rule_->nodes[i % rule_->degree][0]) / n_columns_;
        };
        return flat_->evaluate(Point(parameter(sample % row()), parameter(sample / row()), 1.))
          .position;
      }

      /// The depth and its derivatives along the two parameters.
      std::array<double, 3> depth_in(const Column &column, const Point &parameters) const
      {
        double shapes[2][highest_bed_degree + 1][2];
        for (unsigned int d = 0; d < 2; ++d)
          for (unsigned int i = 0; i <= rule_->degree; ++i)
            rule_->cardinals[i].value(parameters[d] * n_columns_ - column[d], 1, shapes[d][i]);

        // Summing differences keeps a level bed exactly level.
        const double         *first = &depths[(column[1] * row() + column[0]) * rule_->degree];
        std::array<double, 3> sums{{*first, 0., 0.}};
        for (unsigned int j = 0; j <= rule_->degree; ++j)
          for (unsigned int i = 0; i <= rule_->degree; ++i)
            {
              const double value = first[j * row() + i] - *first;
              sums[0] += value * shapes[0][i][0] * shapes[1][j][0];
              sums[1] += value * shapes[0][i][1] * shapes[1][j][0] * n_columns_;
              sums[2] += value * shapes[0][i][0] * shapes[1][j][1] * n_columns_;
            }
        return sums;
      }

      /// Whether the polynomial of some column comes much nearer to the surface than its samples.
      bool overshoots() const
      {
        constexpr unsigned int n      = 12;
        const unsigned int     degree = rule_->degree;
        bool                   found  = false;
        for_each_index({{n_columns_, n_columns_, 1}}, [&](const Indices &c) {
          double lowest = HUGE_VAL, highest = 0.;
          for_each_index({{degree + 1, degree + 1, 1}}, [&](const Indices &i) {
            const double depth = depths[(c[1] * degree + i[1]) * row() + c[0] * degree + i[0]];
            lowest             = std::min(lowest, depth);
            highest            = std::max(highest, depth);
          });

          // See SeabedChart::survey() for why samples within a factor of two are safe.
          for_each_index({{n + 1, n + 1, highest > 2. * lowest ? 1U : 0U}}, [&](const Indices &i) {
            const Point at = Point(c[0] + 1. * i[0] / n, c[1] + 1. * i[1] / n, 0.) / n_columns_;
            found          = found || depth_in({{c[0], c[1]}}, at)[0] < 0.5 * lowest;
          });
        });
        return found;
      }

      Value evaluate(const Point &parameters) const override
      {
        Value value = flat_->evaluate(parameters);
        lower(value, depth_in(column_at(parameters), parameters), parameters[2]);
        return value;
      }

      void evaluate_grid(const PointGrid &parameters, std::vector<Value> &values) const override
      {
        const auto &[xs, ys, zs] = parameters;
        const Column column =
          column_at(Point(xs.front() + xs.back(), ys.front() + ys.back(), 0.) / 2.);
        const std::size_t n_plan = xs.size() * ys.size();
        values.resize(n_plan * zs.size());
        for (std::size_t q = 0; q < n_plan; ++q)
          {
            const Point at(xs[q % xs.size()], ys[q / xs.size()], 1.);
            const Value top   = flat_->evaluate(at);
            const auto  depth = depth_in(column, at);
            for (std::size_t k = 0; k < zs.size(); ++k)
              lower(values[k * n_plan + q] = top, depth, zs[k]);
          }
      }

      std::vector<double> depths;

    private:
      std::size_t row() const { return std::size_t{n_columns_} * rule_->degree + 1; }

      Column column_at(const Point &parameters) const
      {
        Column column{};
        for (unsigned int d = 0; d < 2; ++d)
          column[d] = std::clamp(parameters[d] * n_columns_, 0., n_columns_ - 1.);
        return column;
      }

      static void lower(Value &value, const std::array<double, 3> &depth, const double height)
      {
        value.position[2]    = (height - 1.) * depth[0];
        value.tangents[0][2] = (height - 1.) * depth[1];
        value.tangents[1][2] = (height - 1.) * depth[2];
        value.tangents[2]    = Point(0., 0., depth[0]);
      }

      std::shared_ptr<const Chart>   flat_;
      unsigned int                   n_columns_;
      std::shared_ptr<const BedRule> rule_;
    };

    /// The charts of all patches for one degree.
    struct PlanSeabed
    {
      PlanSeabed(const Tank        &tank,
                 const Plan        &plan,
                 const Bathymetry  &bathymetry,
                 const unsigned int degree)
      {
        const auto rule = std::make_shared<const BedRule>(degree);
        for (const Patch &patch : tank.patches)
          {
            PlanSeabedChart &chart = *charts.emplace_back(
              std::make_shared<PlanSeabedChart>(patch.chart, tank.n_cells(0)[0], rule));
            for (std::size_t i = 0; i < chart.depths.size(); ++i)
              {
                const Point place = chart.place_of(i);
                chart.depths[i]   = bathymetry.signed_depth(place[0], place[1]);
                greatest_depth    = std::max(greatest_depth, chart.depths[i]);
              }
          }

        // A lake's depth falls to zero at its shore, where an outline and a survey never quite
        // agree.
        for (const auto &chart : charts)
          for (std::size_t i = 0; i < chart->depths.size(); ++i)
            if (double &depth = chart->depths[i]; !(depth > least_depth()))
              {
                const Point place = chart->place_of(i);
                if (!(depth > -0.05 * greatest_depth) ||
                    (depth <= 0. && plan.is_offshore({{place[0], place[1]}})))
                  bathymetry.refuse(place[0], place[1]);
                depth  = least_depth();
                raised = place;
              }
      }

      double least_depth() const { return 1e-3 * greatest_depth; }

      bool overshoots() const
      {
        return std::any_of(charts.begin(), charts.end(),
                           [](const auto &chart) { return chart->overshoots(); });
      }

      /// About how much liquid the polynomials put in the wrong place, as a share of all.
      double misfit(const Bathymetry &bathymetry, const unsigned int n_columns) const
      {
        const unsigned int n_points = 1. * charts.size() * n_columns * n_columns > 1e4 ? 1 : 4;
        double             errors = 0., volume = 0.;
        for (const auto &chart : charts)
          for_each_index({{n_columns, n_columns, n_points}}, [&](const Indices &i) {
            const Point within((i[2] + 0.35) / n_points, (3 * i[2] % n_points + 0.35) / n_points,
                               0.);
            const auto [bed, tangents] =
              chart->evaluate((Point(i[0], i[1], 0.) + within) / n_columns);
            const double part = determinant(tangents);
            volume += part;
            errors += part * std::abs(1. + bathymetry.signed_depth(bed[0], bed[1]) / bed[2]);
          });
        return errors / volume;
      }

      std::vector<std::shared_ptr<PlanSeabedChart>> charts;
      double                                        greatest_depth = 0.;

      /// A place at which the water was made deeper.
      std::optional<Point> raised;
    };
  } // namespace

  bool lay_seabed(TankBuilder &builder, const Plan &plan)
  {
    Tank                           &tank = builder.tank;
    const std::optional<Bathymetry> bathymetry =
      make_bathymetry(builder.parameters, tank, builder.log, &plan);
    if (!bathymetry)
      return false;

    const unsigned int n_columns = tank.n_cells(0)[0];
    const double       bytes =
      8. * std::pow(highest_bed_degree * n_columns + 1., 2) * tank.patches.size();
    if (bytes > available_memory())
      throw KeyError(builder.parameters.size_key(), "the seabed alone would need " +
                                                      brief_bytes(bytes) +
                                                      " of memory, more than there is.");

    std::optional<PlanSeabed> bed;
    for (unsigned int degree = highest_bed_degree; degree > 0 && (!bed || bed->overshoots());
         degree /= 2)
      bed.emplace(tank, plan, *bathymetry, degree);
    if (const std::optional<Point> &place = bed->raised)
      builder.log.warn("the shore is taken as an upright wall, with at least " +
                       brief(bed->least_depth(), 3) + " m of water before it. " + bathymetry->key +
                       " gives less, as at " + brief(std::vector{(*place)[0], (*place)[1]}) + ".");
    warn_about_misfit(builder.parameters, bed->misfit(*bathymetry, n_columns), builder.log);

    for (std::size_t patch = 0; patch < tank.patches.size(); ++patch)
      tank.patches[patch].chart = bed->charts[patch];
    tank.lower[2] = -bed->greatest_depth;
    return true;
  }
} // namespace wave3d
