#include "contour_modes.h"

#include <wave3d/base/errors.h>
#include <wave3d/base/sparse_cholesky.h>
#include <wave3d/geometry/contour_tank.h>

#include <deal.II/lac/lapack_full_matrix.h>

#include <algorithm>

#include "meridian_space.h"
#include "mode_measures.h"

namespace wave3d
{
  namespace
  {
    using meridian::SplineSpace;

    /// So many orders are factored and solved at once.
    constexpr unsigned int n_at_once = 8;

    /// The most radians by which a mode may advance across a cell of the surface.
    constexpr double greatest_phase = 1.1;

    /// A mode f of one order, with the integral of f^2 r dr over the surface equal to 1.
    struct RadialMode
    {
      unsigned int order;
      double       eigenvalue; ///< w^2 / g

      /// On the surface's unknowns until the mode is known to be among the lowest, then on all.
      std::vector<double> field;
    };

    /// Finds the lowest modes of all orders. The surface has so few unknowns that its own
    /// eigenproblem is solved whole, and so no mode can be missed.
    class OrderSearch
    {
    public:
      OrderSearch(const SplineSpace       &space,
                  const meridian::Section &section,
                  const unsigned int       count)
        : space_(space)
        , n_bodies_(section.bodies.size())
        , count_(count)
        , shift_(std::min(section.volume / section.surface_area, section.radius) /
                 std::pow(section.radius, 2))
        , mass_(space.pattern)
        , on_axis_(space.pattern)
      {
        for (const SplineSpace::BorderPoint &point : space.surface)
          for (std::size_t a = 0; a < point.unknowns.size(); ++a)
            for (std::size_t b = 0; b < point.unknowns.size(); ++b)
              mass_.add(point.unknowns[a], point.unknowns[b],
                        point.weight * point.basis.values[a] * point.basis.values[b]);

        // This holds the potential at zero on the axis, and keeps the pattern of the matrices.
        for (const unsigned int i : space.axis_unknowns)
          on_axis_.set(i, i, 1e16 * space.gradients.diag_element(i));

        // An order's lowest eigenvalue grows with the order.
        for (unsigned int first = 0; add_orders(first); first += n_at_once)
          {
          }
      }

      /// Ascending. With each from order 1 on counted twice, they are `count` or one more.
      std::vector<RadialMode> modes;

    private:
      /// Returns whether the last of these orders is among the modes.
      bool add_orders(const unsigned int first)
      {
        std::vector<std::vector<double>> coefficients;
        for (unsigned int m = first; m < first + n_at_once; ++m)
          coefficients.push_back({1., 1. * m * m, shift_, m > 0 ? 1. : 0.});
        const SparseCholesky factors({&space_.gradients, &space_.around, &mass_, &on_axis_},
                                     coefficients);
        solve_on_surface(factors, first);

        std::stable_sort(modes.begin(), modes.end(), [](const RadialMode &a, const RadialMode &b) {
          return a.eigenvalue < b.eigenvalue;
        });
        std::size_t n_kept = 0;
        for (unsigned int n = 0; n < count_ && n_kept < modes.size(); ++n_kept)
          n += modes[n_kept].order == 0 ? 1 : 2;
        modes.resize(n_kept);

        std::vector<std::vector<RadialMode *>> lanes(n_at_once);
        for (RadialMode &mode : modes)
          if (mode.order >= first)
            lanes[mode.order - first].push_back(&mode);
        for (std::size_t n = 0; extend(factors, lanes, n); ++n)
          {
          }
        return !lanes.back().empty();
      }

      void solve_on_surface(const SparseCholesky &factors, const unsigned int first)
      {
        using Matrix                             = dealii::LAPACKFullMatrix<double>;
        const std::vector<unsigned int> &numbers = space_.surface_unknowns;
        const std::size_t                n       = numbers.size();
        std::vector<Matrix>              inverses(n_at_once, Matrix(n));
        Matrix                           mass(n);
        std::vector<double>              work;
        for (std::size_t j = 0; j < n; ++j)
          {
            work.assign(std::size_t{n_at_once} * space_.size(), 0.);
            std::fill_n(&work[std::size_t{n_at_once} * numbers[j]], n_at_once, 1.);
            factors.solve(work.data());
            for (std::size_t i = 0; i < n; ++i)
              {
                mass(i, j) = mass_.el(numbers[i], numbers[j]);
                for (unsigned int lane = 0; lane < n_at_once; ++lane)
                  inverses[lane](i, j) = work[std::size_t{n_at_once} * numbers[i] + lane];
              }
          }

        // (S + shift M)^-1 M v = v / (eigenvalue + shift), so the lowest modes come last. Order 0
        // has a constant on each body of liquid, which is no mode.
        for (unsigned int lane = 0; lane < n_at_once; ++lane)
          {
            Matrix                              scratch = mass;
            std::vector<dealii::Vector<double>> vectors(n);
            inverses[lane].compute_generalized_eigenvalues_symmetric(scratch, vectors, 2);
            for (std::size_t k = n - (first + lane == 0 ? n_bodies_ : 0); k-- > 0;)
              if (const double inverse = inverses[lane].eigenvalue(k).real(); inverse > 0.)
                modes.push_back(
                  {first + lane, 1. / inverse - shift_, {vectors[k].begin(), vectors[k].end()}});
          }
      }

      /// Extend mode @p n of each order into the liquid, and return whether there was any.
      bool extend(const SparseCholesky                         &factors,
                  const std::vector<std::vector<RadialMode *>> &lanes,
                  const std::size_t                             n) const
      {
        const std::vector<unsigned int> &numbers = space_.surface_unknowns;
        std::vector<double>              work(std::size_t{n_at_once} * space_.size());
        bool                             has_any = false;
        for (unsigned int lane = 0; lane < n_at_once; ++lane)
          for (std::size_t i = 0; i < numbers.size() && n < lanes[lane].size(); ++i)
            {
              has_any = true;
              for (auto entry = mass_.begin(numbers[i]); entry != mass_.end(numbers[i]); ++entry)
                work[std::size_t{n_at_once} * entry->column() + lane] +=
                  (lanes[lane][n]->eigenvalue + shift_) * entry->value() * lanes[lane][n]->field[i];
            }
        if (!has_any)
          return false;

        factors.solve(work.data());
        for (unsigned int lane = 0; lane < n_at_once; ++lane)
          if (n < lanes[lane].size())
            {
              lanes[lane][n]->field.resize(space_.size());
              for (std::size_t i = 0; i < space_.size(); ++i)
                lanes[lane][n]->field[i] = work[n_at_once * i + lane];
            }
        return true;
      }

      const SplineSpace &space_;
      std::size_t        n_bodies_;
      unsigned int       count_;
      double             shift_;
      SurfaceMatrix      mass_, on_axis_;
    };

    /// The integral of the square of a mode's gradient along a border.
    double gradient_square(const std::vector<SplineSpace::BorderPoint> &border,
                           const RadialMode                            &mode)
    {
      double sum = 0.;
      for (const SplineSpace::BorderPoint &point : border)
        {
          const auto [value, slope] = point.evaluate(mode.field);
          sum +=
            point.weight * (slope * slope + std::pow(mode.order * value / point.position.r, 2));
        }
      return sum;
    }

    /// The force along x of the pressure f cos(theta) on the walls, and the moment about the middle
    /// of the surface, both over pi.
    template <typename Pressure>
    std::pair<double, double>
    wall_loads(const SplineSpace &space, const double level, const Pressure &pressure_at)
    {
      double force = 0., moment = 0.;
      for (const SplineSpace::BorderPoint &point : space.wall)
        {
          const double load = point.weight * pressure_at(point);
          force += load * point.normal.r;
          moment += load * point.normal.cross(point.position - Rz{0., level});
        }
      return {force, moment};
    }

    meridian::Sizing sizing_of(const meridian::Section &section, const Parameters &parameters)
    {
      // Weyl's law gives the wavenumber of the last mode of a round surface.
      const double n =
        std::max(16., std::ldexp(parameters.tank.cells[0], parameters.tank.refinements));
      const double wavenumber = std::sqrt(4. * M_PI * parameters.n_modes / section.surface_area);
      meridian::Sizing sizing{};
      sizing.largest = std::max(2. * section.radius, section.depth / 6.) / n;
      sizing.at_surface =
        std::min({sizing.largest, 1.6 * section.surface_width / n, greatest_phase / wavenumber});
      sizing.growth        = 5. / n;
      sizing.corner_growth = 0.7;
      sizing.corner_error  = 1e-3;
      return sizing;
    }
  } // namespace

  ContourModes::ContourModes(const Contour &contour, const Parameters &parameters)
    : degree(std::max(parameters.space.degree, 4U))
  {
    const meridian::Section section = section_of(contour, parameters.tank);
    depth                           = section.depth;
    volume                          = section.volume;
    surface_area                    = section.surface_area;

    meridian::Sizing           sizing = sizing_of(section, parameters);
    std::optional<SplineSpace> space;
    std::vector<RadialMode>    found;
    for (unsigned int n_folds = 0; found.empty();)
      try
        {
          space.emplace(section, sizing, degree);
          found             = OrderSearch(*space, section, parameters.n_modes).modes;
          double wavenumber = 0.;
          for (const RadialMode &mode : found)
            wavenumber = std::max(wavenumber, std::sqrt(gradient_square(space->surface, mode)));
          if (wavenumber * sizing.at_surface > greatest_phase)
            {
              sizing.at_surface = 0.9 * greatest_phase / wavenumber;
              found.clear();
            }
        }
      catch (const KeyError &)
        {
          throw;
        }
      catch (const InputError &error)
        {
          // Smaller cells follow the wall more closely, and so may not fold over.
          if (++n_folds > 2)
            throw KeyError("Tank/Contour file", error.what());
          sizing.largest /= 2.;
          sizing.at_surface /= 2.;
        }
    n_cells            = space->n_cells();
    n_unknowns         = space->size();
    n_surface_unknowns = space->surface_unknowns.size();

    // Under a steady acceleration the pressure is x, and all the liquid goes with the tank.
    const FluidParameters &fluid = parameters.fluid;
    const auto [whole_force, whole_moment] =
      wall_loads(*space, section.level, [](const auto &point) { return point.position.r; });
    const double          liquid_mass = fluid.density * volume;
    std::array<double, 2> moments{};
    moments.fill(liquid_mass * whole_moment / whole_force);
    model.rigid.mass.fill(liquid_mass);

    for (const RadialMode &radial : found)
      for (unsigned int d = 0; d < (radial.order == 0 ? 1 : 2); ++d)
        {
          if (model.modes.size() == parameters.n_modes)
            break;
          SloshingMode &mode     = model.modes.emplace_back();
          mode.angular_frequency = std::sqrt(fluid.gravity * radial.eigenvalue);
          mode.damping_ratio =
            viscous_damping_ratio(fluid, radial.eigenvalue, gradient_square(space->wall, radial));
          elevations.emplace_back([profile = space->profile(radial.field), m = radial.order,
                                   d](const double x, const double y) {
            return profile(std::hypot(x, y)) * std::cos(m * std::atan2(y, x) - d * M_PI_2);
          });

          const auto [force, moment] = wall_loads(*space, section.level, [&](const auto &point) {
            return point.evaluate(radial.field).first;
          });
          const double mass          = fluid.density * M_PI * force * force / radial.eigenvalue;
          if (radial.order != 1 || mass < 1e-10 * liquid_mass)
            continue;
          mode.mass[d]   = mass;
          mode.height[d] = section.level + moment / force;
          model.rigid.mass[d] -= mass;
          moments[d] -= mass * moment / force;
        }
    for (unsigned int d = 0; d < 2; ++d)
      if (model.rigid.mass[d] > 1e-12 * liquid_mass)
        model.rigid.height[d] = section.level + moments[d] / model.rigid.mass[d];
  }

  SloshingModes ContourModes::drawn_on(const DiscreteProblem &problem) const
  {
    const std::vector<double> &center = problem.parameters.tank.center;
    SloshingModes              result = model;
    for (std::size_t n = 0; n < elevations.size(); ++n)
      {
        result.modes[n].shape = problem.surface->project(
          [&](const Point &at) { return elevations[n](at[0] - center[0], at[1] - center[1]); });
        scale_to_one(result.modes[n].shape, problem.surface->layout());
      }
    return result;
  }

  TankParameters drawing_mesh_of(const Parameters &parameters)
  {
    TankParameters tank = parameters.tank;
    tank.refinements    = 0;
    tank.cells[0] =
      static_cast<unsigned int>(std::clamp(3.5 * std::sqrt(parameters.n_modes), 10., 32.));
    return tank;
  }
} // namespace wave3d
