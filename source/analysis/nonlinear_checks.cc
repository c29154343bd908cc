#include "nonlinear_checks.h"

#include <wave3d/base/errors.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  void check_nonlinear_keys(const Parameters &parameters, const Tank &tank)
  {
    if (tank.layering == Layering::none)
      throw KeyError(
        "Theory",
        "nonlinear needs a plan or a built-in shape with upright walls, and Tank/Shape is '" +
          parameters.tank.shape +
          "'. Its mesh follows the surface by stretching upright columns of cells.");
    if (parameters.tank.adaptive_refinements > 0)
      throw KeyError("Tank/Adaptive refinements", "cannot be combined with Theory = nonlinear.");
    if (parameters.formulation.name != "monolithic")
      throw KeyError("Discretization/Formulation",
                     "'" + parameters.formulation.name +
                       "' cannot be combined with Theory = nonlinear, which is monolithic.");

    // Gravity along a periodic direction has no potential that repeats.
    for (unsigned int d = 0; d + 1 < tank.dimension; ++d)
      for (const unsigned int motion :
           {d, rigid::tipping(d), static_cast<unsigned int>(rigid::yaw)})
        if (tank.axis(0, d).periodic && exists_in(tank.dimension, motion) &&
            parameters.motion.signals[motion].is_given())
          throw KeyError("Tank/Periodic", "cannot be combined with " +
                                            MotionParameters::section(motion) +
                                            " under Theory = nonlinear.");
  }

  void check_above_bed(const SurfaceVector          &elevation,
                       const Surface                &surface,
                       const InitialStateParameters &parameters)
  {
    if (elevation.all_zero())
      return;

    const std::string       key  = parameters.wave_amplitude != 0. && parameters.elevation == "0"
                                     ? "Initial state/Wave amplitude"
                                     : "Initial state/Elevation";
    const Tank             &tank = surface.tank();
    const dealii::QGauss<1> rule(surface.function_space().degree() + 1);
    CellValues              bed(surface.function_space(), rule);
    auto                    face = surface.faces().begin();
    surface.for_each_face(rule, [&](const CellValues &values, const unsigned int *unknowns) {
      Cell lowest     = (face++)->cell;
      lowest.spans[2] = 0;
      bed.reinit(Face{lowest, 4});
      for (unsigned int q = 0; q < values.n_points(); ++q)
        {
          const Point &at    = bed.position(q);
          const double depth = tank.surface_height() - at[2];
          if (const double level = value_at(elevation, values, unknowns, q); level <= -depth)
            throw KeyError(
              key, "puts the surface below the bed at " +
                     brief(tank.dimension == 3 ? std::vector{at[0], at[1]} : std::vector{at[0]}) +
                     ": the elevation is " + brief(level, 3) + " m and the depth " +
                     brief(depth, 3) + " m.");
        }
    });
  }

  void
  check_turning(const TankMotion &motion, const Tank &tank, const Parameters &parameters, Log &log)
  {
    if (!motion.turns())
      return;
    if (const double distance = motion.center().distance((tank.lower + tank.upper) / 2.);
        distance > 1000. * tank.size())
      log.warn("Motion/Center is " + brief(distance, 3) +
               " m from the tank, which turns about it. Give it in the tank's coordinates.");

    // Without a translation, the apparent acceleration is the turning of gravity alone.
    if (motion.is_given(rigid::surge) || motion.is_given(rigid::sway) ||
        motion.is_given(rigid::heave))
      return;
    const TimeParameters &time = parameters.time;
    try
      {
        for (unsigned int step = 0; step <= time.n_steps(); step += 1 + time.n_steps() / 5000)
          if (const double t = step * time.step;
              motion.apparent_acceleration(t, t)[2] < (M_SQRT1_2 - 1.) * parameters.fluid.gravity)
            return log.warn(std::string("the tank tilts by more than 45 degrees at t = ")
                              .append(brief(t))
                              .append(" s, so even a level surface is steep in it. Angles are in "
                                      "radians unless their Unit is deg."));
      }
    catch (const KeyError &)
      {
        // The run will say where a formula is undefined.
      }
  }
} // namespace wave3d
