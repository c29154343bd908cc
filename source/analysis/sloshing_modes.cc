#include <wave3d/analysis/sloshing_modes.h>
#include <wave3d/geometry/contour_tank.h>
#include <wave3d/solvers/eigenmodes.h>

#include "contour_modes.h"
#include "mode_measures.h"

namespace wave3d
{
  namespace
  {
    /**
     * Turn the modes of each repeated eigenvalue among themselves, so that the first takes all
     * their force along x and the next what is left of that along y.
     */
    void align_repeated(std::vector<Eigenmode>           &modes,
                        const std::vector<SurfaceVector> &forces,
                        const SurfaceLayout              &layout)
    {
      for (unsigned int first = 0, end = 0; first < modes.size(); first = end)
        {
          while (end < modes.size() && is_repeated(modes[first].eigenvalue, modes[end].eigenvalue))
            ++end;

          unsigned int taker = first;
          for (const SurfaceVector &force : forces)
            {
              if (taker == end)
                break;
              SurfaceVector &shape = modes[taker].shape;
              const double   noise =
                1e-7 * std::sqrt(layout.dot(force, force) * layout.dot(shape, shape));
              for (unsigned int other = taker + 1; other < end; ++other)
                {
                  const double own    = layout.dot(force, shape),
                               theirs = layout.dot(force, modes[other].shape);
                  const double both   = std::hypot(own, theirs);
                  if (both <= noise)
                    continue;
                  const SurfaceVector before = shape;
                  shape.sadd(own / both, theirs / both, modes[other].shape);
                  modes[other].shape.sadd(own / both, -theirs / both, before);
                }
              if (std::abs(layout.dot(force, shape)) > noise)
                ++taker;
            }
        }
    }

    /**
     * The products of some loads with S^-1 times the first, to within @p error. That is the series
     * G + G shift M G + ..., which is summed outright for the known @p modes. In all others its
     * terms shrink quickly, but for the constants, which only rounding feeds.
     */
    std::array<double, 2> neumann_products(const SurfaceResponse              &response,
                                           const std::vector<Eigenmode>       &modes,
                                           const std::array<SurfaceVector, 2> &loads,
                                           const double                        error)
    {
      const Surface        &surface = response.volume().surface();
      const SurfaceLayout  &layout  = surface.layout();
      std::array<double, 2> products{};
      SurfaceVector         term = surface.make_vector(), rest;
      for (const Eigenmode &mode : modes)
        {
          const double part = layout.dot(loads[0], mode.shape);
          term.add(part, mode.shape);
          for (const unsigned int k : {0, 1})
            products[k] += part * layout.dot(loads[k], mode.shape) / mode.eigenvalue;
        }
      layout.multiply(rest, surface.mass(), term);
      rest.sadd(-1., loads[0]);

      for (double size = HUGE_VAL, before = HUGE_VAL; size > error; before = size)
        {
          response.vmult(term, rest);
          for (const unsigned int k : {0, 1})
            products[k] += layout.dot(loads[k], term);
          layout.multiply(rest, surface.mass(), term);
          rest *= response.shift();
          size = layout.dot(loads[0], term);
          if (!(size < 0.9999 * before))
            break;
        }
      return products;
    }
  } // namespace

  SloshingModes::SloshingModes(LaplaceSystem &system)
  {
    const Parameters &parameters = system.problem.parameters;
    if (parameters.separates_orders())
      {
        Log silent;
        *this =
          ContourModes(contour_of(parameters.tank, silent), parameters).drawn_on(system.problem);
        return;
      }

    const Tank          &tank         = system.problem.tank;
    const double         density      = parameters.fluid.density;
    const double         liquid_mass  = density * system.liquid_volume;
    const unsigned int   n_directions = tank.dimension - 1;
    const SurfaceLayout &layout       = system.problem.surface->layout();

    // Times rho g and an elevation, these give the force along x or y and the moment that such a
    // force has at a height of 1 above the free surface.
    Point top        = (tank.lower + tank.upper) / 2.;
    top[2]           = tank.surface_height();
    const auto loads = rigid_loads(system.volume, {Boundary::wall, Boundary::obstacle}, top);

    // With A = K + shift M, the product of a load with a mode's field is eigenvalue + shift times
    // that of M A^-1 load with its shape. So the one matrix of the modes serves the loads too.
    const SurfaceResponse      response(*system.method, parameters.solver.setup_tolerance());
    const double               shift = response.shift();
    std::vector<SurfaceVector> forces(n_directions), moments(n_directions);
    std::vector<double>        added_masses, added_moments;
    for (unsigned int d = 0; d < n_directions; ++d)
      {
        VolumeVector turning = loads[rigid::tipping(d)];
        turning *= rigid::tipping_sign(d);
        VolumeVector  along = response.solve_in_volume(loads[d]);
        SurfaceVector trace;
        system.volume.gather(trace, response.solve_in_volume(turning));
        layout.multiply(moments[d], system.problem.surface->mass(), trace);
        system.volume.gather(trace, along);

        // Errors of quadrature alone give this field a mean level, which the shift would magnify.
        const double level = system.problem.surface->mean(trace);
        along.add(-level);
        trace.add(-level);
        layout.multiply(forces[d], system.problem.surface->mass(), trace);
        added_masses.push_back(loads[d] * along + shift * layout.dot(forces[d], trace));
        added_moments.push_back(turning * along + shift * layout.dot(moments[d], trace));
      }

    std::vector<Eigenmode> eigenmodes = lowest_eigenmodes(response, parameters.n_modes);
    mean_iterations                   = response.mean_iterations();
    align_repeated(eigenmodes, forces, layout);
    eigenmodes.resize(std::min<std::size_t>(eigenmodes.size(), parameters.n_modes));

    modes.resize(eigenmodes.size());
    for (unsigned int n = 0; n < modes.size(); ++n)
      {
        modes[n].angular_frequency = std::sqrt(parameters.fluid.gravity * eigenmodes[n].eigenvalue);
        modes[n].shape             = eigenmodes[n].shape;
        modes[n].damping_ratio = viscous_damping_ratio(parameters.fluid, response, eigenmodes[n]);
        scale_to_one(modes[n].shape, layout);
      }

    for (unsigned int d = 0; d < n_directions; ++d)
      {
        // Under a steady acceleration the walls feel the liquid that a level surface would leave
        // behind, and the surface's tilt. Together that is all of it, unless the tank is periodic.
        // That is load . K^-1 load, and K^-1 = A^-1 + shift A^-1 M (1 + shift K^-1 M) A^-1.
        const double square = shift * shift;
        const auto   tilt   = neumann_products(response, eigenmodes, {{forces[d], moments[d]}},
                                               1e-10 * system.liquid_volume / square);
        rigid.mass[d]       = density * (added_masses[d] + square * tilt[0]);
        double moment       = density * (added_moments[d] + square * tilt[1]);
        for (unsigned int n = 0; n < modes.size(); ++n)
          {
            const double force = layout.dot(forces[d], eigenmodes[n].shape);
            const double mass  = density * std::pow(force * (eigenmodes[n].eigenvalue + shift), 2) /
                                eigenmodes[n].eigenvalue;
            if (mass < 1e-10 * liquid_mass) // A mode that shaking leaves alone has no height.
              continue;
            const double arm   = layout.dot(moments[d], eigenmodes[n].shape) / force;
            modes[n].mass[d]   = mass;
            modes[n].height[d] = top[2] + arm;
            rigid.mass[d] -= mass;
            moment -= mass * arm;
          }
        if (rigid.mass[d] > 1e-12 * liquid_mass)
          rigid.height[d] = top[2] + moment / rigid.mass[d];
      }
  }
} // namespace wave3d
