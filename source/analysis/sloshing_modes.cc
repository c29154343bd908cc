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
    std::vector<SurfaceVector> forces, moments;
    std::vector<double>        added_masses, added_moments;
    for (unsigned int d = 0; d < n_directions; ++d)
      {
        VolumeVector turning = loads[rigid::tipping(d)];
        turning *= rigid::tipping_sign(d);
        const Interior::Condensed along = system.interior.condense(loads[d]);
        forces.push_back(along.weights);
        moments.push_back(system.interior.condense(turning).weights);
        added_masses.push_back(loads[d] * along.response);
        added_moments.push_back(turning * along.response);
      }
    system.interior.release();

    const SurfaceResponse  response(*system.method, parameters.solver.setup_tolerance());
    std::vector<Eigenmode> eigenmodes = lowest_eigenmodes(response, parameters.n_modes);
    mean_iterations                   = response.mean_iterations();
    align_repeated(eigenmodes, forces, layout);
    eigenmodes.resize(std::min<std::size_t>(eigenmodes.size(), parameters.n_modes));

    modes.resize(eigenmodes.size());
    for (unsigned int n = 0; n < modes.size(); ++n)
      {
        modes[n].angular_frequency = std::sqrt(parameters.fluid.gravity * eigenmodes[n].eigenvalue);
        modes[n].shape             = eigenmodes[n].shape;
        modes[n].damping_ratio     = viscous_damping_ratio(system, eigenmodes[n]);
        scale_to_one(modes[n].shape, layout);
      }

    for (unsigned int d = 0; d < n_directions; ++d)
      {
        // Under a steady acceleration the walls feel the liquid that a level surface would leave
        // behind, and the surface's tilt. Together that is all of it, unless the tank is periodic.
        const SurfaceVector tilt = response.solve_neumann(forces[d]);
        rigid.mass[d]            = density * (added_masses[d] + layout.dot(forces[d], tilt));
        double moment            = density * (added_moments[d] + layout.dot(moments[d], tilt));
        for (unsigned int n = 0; n < modes.size(); ++n)
          {
            const double force = layout.dot(forces[d], eigenmodes[n].shape);
            const double mass  = density * force * force / eigenmodes[n].eigenvalue;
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
