#include "current_checks.h"

#include <wave3d/base/errors.h>
#include <wave3d/output/resolution.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  namespace
  {
    /// Call visit(x, area, length along x) for this rank's faces of the surface.
    template <typename Visitor>
    void for_each_length(const Surface &surface, const Visitor &visit)
    {
      surface.for_each_face(
        dealii::QGauss<1>(1), [&](const CellValues &values, const unsigned int *) {
          Vector3 extents                  = invert(values.to_gradient(0)) * Point::unit_vector(0);
          extents[values.face_direction()] = 0.;
          visit(values.position(0)[0], values.weight(0), extents.norm());
        });
    }

    /// Waves that have this wavenumber at the lowest x, and this frequency at any fixed point.
    void check_waves_on(const DiscreteProblem &problem,
                        const double           given,
                        const double           frequency,
                        Log                   &log)
    {
      // They shorten in shallow water, and where the current is strong against them.
      const Current &current = problem.current.value();
      const Surface &surface = *problem.surface;
      double         square = 0., shortened = 0.;
      for_each_length(surface, [&](const double x, const double area, const double length) {
        square += area * length * length;
        if (const Channel::Section &section = current.channel.nearest(x);
            problem.wavemaker && !current.channel.is_uniform && std::isfinite(section.depth()))
          if (const double k = current.waves_at(section).wavenumber(frequency).value_or(0.);
              k > 1.1 * given)
            shortened = std::max(shortened, k * length);
      });
      const double mean = given * std::sqrt(surface.layout().sum(square) / surface.area());
      check_mesh(surface, given, std::max(mean, surface.layout().max(shortened)), log);
      problem.parameters.time.warn_if_coarse(frequency, "the waves", log);
    }

    /// A wake needs fine cells only near what makes it, so the finest are judged.
    void check_wake(const DiscreteProblem &problem, const double wavenumber, Log &log)
    {
      double finest = std::numeric_limits<double>::infinity();
      for_each_length(*problem.surface, [&](double, double, const double length) {
        finest = std::min(finest, length);
      });
      check_mesh(*problem.surface, wavenumber, -wavenumber * problem.surface->layout().max(-finest),
                 log);
    }

    /// Whether steady waves of this wavenumber matter. Far shorter than a body, they hardly arise.
    bool has_wake(const DiscreteProblem &problem, const double wavenumber)
    {
      if (problem.surface_pressure)
        return true;
      if (problem.tank.layering != Layering::none && !problem.tank.has(Boundary::obstacle))
        return false;
      double facing = 0.;
      for (const Channel::Section &section : problem.current.value().channel.sections)
        facing += section.frontal_area / 2.;
      const double size = problem.tank.dimension == 3 ? std::sqrt(facing) : facing;
      return size > 1e-4 * problem.tank.size() && 2. * M_PI / wavenumber > 0.25 * size;
    }
  } // namespace

  void check_current_keys(const Parameters &parameters)
  {
    if (parameters.is_nonlinear() && parameters.surface_pressure.is_given() &&
        parameters.wavemaker.kind == "piston")
      throw KeyError("Surface pressure/Formula",
                     "cannot be combined with a piston under Theory = nonlinear, where that moves "
                     "the mesh. Use Wavemaker/Kind = zone or flap.");
    if (!parameters.current.is_given())
      return;

    const auto refuse = [](const std::string &other) {
      throw KeyError("Current/Speed", "cannot be combined with " + other);
    };
    if (!parameters.is_transient())
      refuse("Analysis = " + parameters.analysis + ", which is for liquid at rest.");
    if (parameters.formulation.name != "monolithic")
      refuse("Discretization/Formulation = " + parameters.formulation.name +
             ". With a current the elevation stays in the step, as in the monolithic form.");
    for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
      if (exists_in(parameters.dimension, motion) && parameters.motion.signals[motion].is_given())
        refuse(MotionParameters::section(motion) + ". A tank with a current stands still.");
    if (parameters.fluid.is_damped_by_viscosity())
      refuse("Fluid/Viscosity, whose damping is that of a closed tank's modes. Fluid/Damping ratio "
             "can be used.");
  }

  void check_current_resolution(const DiscreteProblem &problem, Log &log)
  {
    const Current       &current    = problem.current.value();
    const Parameters    &parameters = problem.parameters;
    const WavesOnCurrent water      = current.waves_at(current.channel.end(0));
    if (problem.wavemaker)
      {
        if (const auto k = water.wavenumber(problem.wavemaker->frequency))
          check_waves_on(problem, *k, problem.wavemaker->frequency, log);
      }
    else if (problem.airy_wave || problem.steady_wave)
      {
        const double k = 2. * M_PI / parameters.initial_state.wavelength;
        check_waves_on(problem, k, std::abs(water.frequency(k)), log);
      }
    else if (const auto k = water.steady_wavenumber(); k && has_wake(problem, *k))
      check_wake(problem, *k, log);

    if (!parameters.damps_short_waves() &&
        (!problem.function_space().is_smooth() || problem.tank.patches.size() > 1))
      log.warn("without Discretization/Short-wave damping, a current can make short waves grow "
               "where the basis has kinks. Leave it at auto.");
  }

  double current_bytes(const DiscreteProblem &problem)
  {
    constexpr double of_surface_entry = 100., of_unknown = 400.;
    return of_surface_entry * problem.surface->mass().n_nonzero_elements() +
           of_unknown * problem.function_space().n_unknowns() /
             dealii::Utilities::MPI::n_mpi_processes(problem.communicator);
  }

  std::string describe_current(const Current &current)
  {
    const Channel::Section &inlet = current.channel.end(current.inlet());
    std::string             line  = "Current: " + brief(current.speed_at(current.inlet())) +
                       " m/s, depth Froude number " +
                       brief(current.waves_at(inlet).froude_number(), 3);

    if (const auto &beach = current.beach)
      line += current.has_zone
                ? ", beach from x = " + brief(beach->start, 4) + " m"
                : ", beaches outside x = " + brief(current.channel.end(0).x + beach->length, 4) +
                    " to " + brief(beach->start, 4) + " m";
    const std::string unit = current.dimension == 3 ? " m^3/s" : " m^2/s";
    line += "\n         " + brief(std::abs(current.discharge), 4) + unit;
    if (current.channel.is_periodic)
      return line + ", periodic";
    for (const unsigned int side : {current.inlet(), 1 - current.inlet()})
      {
        const Channel::Section &end = current.channel.end(side);
        line.append(side == current.inlet() ? " from x = " : " to x = ")
          .append(brief_coordinate(end.x))
          .append(" m (");
        if (current.dimension == 3)
          line.append(brief(end.width, 4)).append(" m wide, ");
        line.append(brief(end.depth(), 4)).append(" m deep)");
      }
    return line;
  }
} // namespace wave3d
