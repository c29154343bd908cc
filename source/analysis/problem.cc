#include <wave3d/analysis/problem.h>
#include <wave3d/base/errors.h>
#include <wave3d/base/parallel.h>
#include <wave3d/base/resources.h>
#include <wave3d/discretization/simplex_space.h>
#include <wave3d/geometry/measures.h>
#include <wave3d/nonlinear/piston_stretch.h>
#include <wave3d/output/resolution.h>
#include <wave3d/solvers/adaptation.h>

#include "contour_modes.h"
#include "current_checks.h"
#include "evolution_setup.h"
#include "fills.h"
#include "mode_measures.h"
#include "nonlinear_checks.h"
#include "pressure_checks.h"
#include "response_input.h"

namespace wave3d
{
  namespace
  {
    /// The least memory that any rank can get. Collective.
    double memory_per_rank(const MPI_Comm communicator)
    {
      MPI_Comm  node = MPI_COMM_NULL;
      const int status =
        MPI_Comm_split_type(communicator, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
      AssertThrowMPI(status);
      const unsigned int n_sharing = dealii::Utilities::MPI::n_mpi_processes(node);
      MPI_Comm_free(&node);
      return dealii::Utilities::MPI::min(available_memory(n_sharing), communicator);
    }

    Workload workload_of(const Parameters     &parameters,
                         const ProblemOptions &options,
                         const MPI_Comm        communicator)
    {
      Workload work;
      work.n_ranks      = dealii::Utilities::MPI::n_mpi_processes(communicator);
      work.memory       = memory_per_rank(communicator);
      work.draws_volume = parameters.output.shows("volume") &&
                          (!parameters.is_transient() || parameters.output.snapshot_interval > 0.);
      work.is_adaptive       = parameters.tank.adaptive_refinements > 0;
      work.may_split_surface = options.may_split_surface;
      work.is_nonlinear      = parameters.is_nonlinear();
      const bool is_viscous  = parameters.fluid.viscosity > 0.;
      if (parameters.is_response())
        {
          add_response_work(parameters, work);
          return work;
        }
      if (!parameters.is_transient())
        {
          work.n_modes         = parameters.n_modes;
          work.n_single_solves = 60. + (is_viscous ? 6. : 5.) * parameters.n_modes;
          return work;
        }

      const double n_substeps = 1. * parameters.time.n_steps() * parameters.time.substeps().size();
      if (parameters.formulation.is_segregated())
        work.n_single_solves += 8. * n_substeps;
      else
        {
          work.n_substeps = n_substeps;
          work.n_shifts   = parameters.time.distinct_substeps().size();
        }
      if (parameters.fluid.damping_ratio > 0.)
        work.n_single_solves += 40.;
      else if (parameters.fluid.is_damped_by_viscosity())
        work.n_single_solves += 60. + 6. * n_viscous_modes(parameters);
      for (const SignalParameters &signal : parameters.motion.signals)
        work.n_single_solves += signal.is_given() ? 8. : 0.;
      if (parameters.current.is_given())
        {
          // A step then takes a few iterations, and each load a second solve.
          work.n_substeps *= 3.;
          work.n_single_solves += 16.;
        }
      work.n_single_solves += parameters.output.pressure_sensors.size();
      return work;
    }

    const std::string adaptive_key = "Tank/Adaptive refinements";

    /// How many of the lowest modes guide the refinement, at the most.
    constexpr unsigned int n_guiding_modes = 4;

    void check_adaptive(const Parameters &parameters, const FunctionSpace &space)
    {
      if (parameters.space.basis != "lagrange")
        throw KeyError(adaptive_key, "needs Discretization/Basis = lagrange, not " +
                                       parameters.space.basis + ".");

      // The nodes of the finest cells are named by integers, as if the whole tank had such cells.
      const double halved = std::pow(2., parameters.tank.adaptive_refinements);
      bool         fits   = space.n_unknowns() * std::pow(halved, parameters.dimension) < 4e18;
      for (const Axis &axis : space.tank().axes)
        {
          if (axis.periodic && !axis.absent)
            throw KeyError(adaptive_key, "cannot be combined with Tank/Periodic.");
          fits = fits && halved * axis.n_cells() * space.degree() < 4e9;
        }
      if (!fits)
        throw KeyError(adaptive_key, "are too many for a mesh that is already so fine.");
    }
  } // namespace

  DiscreteProblem::DiscreteProblem(const Parameters     &given,
                                   const MPI_Comm        communicator,
                                   Log                  &log,
                                   const ProblemOptions &options)
    : parameters(given.checked(communicator))
    , communicator(communicator)
  {
    const Workload workload = workload_of(parameters, options, communicator);
    together(communicator, [&] {
      check_fills(parameters);
      check_current_keys(parameters);
    });
    together(communicator, [&] {
      tank =
        make_tank(parameters.separates_orders() ? drawing_mesh_of(parameters) : parameters.tank,
                  parameters.dimension, log, communicator);
    });
    together(communicator, [&] {
      if (tank.has_simplices)
        elements = std::make_unique<SimplexSpace>(tank, parameters.space.degree);
      else
        space = std::make_unique<Space>(tank, parameters.space);
      if (parameters.is_nonlinear())
        check_nonlinear_keys(parameters, tank);
      if (workload.is_adaptive)
        check_adaptive(parameters, function_space());
      method =
        choose_method(parameters.solver, function_space(), workload, parameters.tank.size_key());
      if (parameters.is_transient())
        read_transient_input(log);
      if (parameters.is_response())
        read_response_input(*this, log);
    });
    liquid_volume = measure_volume(tank, communicator);
    surface_area  = measure_area(tank, communicator);
    check_viscosity(*this, log);

    if (workload.is_adaptive && !options.only_checks)
      refine_adaptively(workload, options, log);
    distribute(options);
    if (parameters.is_transient())
      together(communicator, [&] { prepare_start(log); });
    if (parameters.is_transient() && parameters.surface_pressure.is_given())
      {
        surface_pressure = std::make_unique<SurfacePressure>(
          parameters.surface_pressure, *surface, parameters.fluid.density, communicator);
        check_surface_pressure(*this, log);
      }
    if (current)
      {
        check_current_resolution(*this, log);
        method.memory += current_bytes(*this);
      }
    if (response)
      check_response_mesh(*this, log);
  }

  std::pair<double, double> DiscreteProblem::known_waves() const
  {
    if (wavemaker)
      return {wavemaker->frequency, wavemaker->depth};
    if (steady_wave)
      return {2. * M_PI / steady_wave->period(), tank.upper[2] - tank.lower[2]};
    return {airy_wave ? 2. * M_PI / airy_wave->period() : 0., tank.upper[2] - tank.lower[2]};
  }

  void DiscreteProblem::read_transient_input(Log &log)
  {
    const double gravity = parameters.fluid.gravity;
    gauges               = parameters.output.locate_gauges(tank);
    sensors              = parameters.output.locate_sensors(tank, parameters.is_nonlinear());
    sensor_heights       = parameters.output.sensor_heights(tank, parameters.is_nonlinear());

    // This refuses a wrong name before any work is done.
    for (const Panel &panel : parameters.output.find_panels(tank, log))
      if (panel.label == "pressure" && parameters.surface_pressure.is_given())
        throw KeyError("Output/Panels", "a panel called 'pressure' would have the columns of the "
                                        "force on Surface pressure/Formula. Rename the group.");
    if (parameters.current.is_given())
      current.emplace(parameters.current, function_space(), gravity,
                      parameters.wavemaker.kind == "zone", parameters.is_nonlinear());
    const double speed = current ? current->speed_at(0) : 0.;
    airy_wave          = parameters.initial_state.wave(tank, gravity, speed);
    if (const auto wave = parameters.initial_state.steady_wave(tank, gravity))
      steady_wave = wave->carried_by(speed);
    motion = std::make_unique<TankMotion>(parameters.motion, tank, parameters.time, gravity, log);
    wavemaker = make_wavemaker(parameters.wavemaker, function_space(), parameters.time, gravity,
                               log, parameters.is_nonlinear(), speed);
    if (current)
      {
        const Wavemaker *maker = wavemaker ? &*wavemaker : nullptr;
        current->add_beaches(parameters.beach.length, maker, parameters.surface_pressure.is_given(),
                             parameters.time, log);
        warn_about_current(*current, maker, log);
      }
    else
      beach = make_beach(parameters.beach, tank, known_waves().first, gravity, log);
    if (wavemaker && wavemaker->zone)
      check_wave_zone(*wavemaker->zone, function_space(), current ? current->beach : beach,
                      parameters.output.gauges, log);
    if (parameters.is_nonlinear())
      check_turning(*motion, tank, parameters, log);
    if (wavemaker && parameters.is_nonlinear())
      stretch_length = PistonStretch::length_for(*space, *wavemaker, parameters.time);
  }

  void DiscreteProblem::refine_adaptively(const Workload       &workload,
                                          const ProblemOptions &options,
                                          Log                  &log)
  {
    const auto use_refined_cells = [&] {
      elements.reset();
      elements       = make_element_space(*space, refined_cells, communicator);
      Workload grown = workload;
      grown.growth   = 1. * elements->n_unknowns() / space->n_unknowns();
      method         = choose_method(parameters.solver, *space, grown, adaptive_key);
    };
    refined_cells = options.refined_cells.value_or(std::vector<Cell>());
    use_refined_cells();
    if (options.refined_cells)
      return;

    const unsigned int n_modes =
      std::min(parameters.is_transient() ? n_guiding_modes : parameters.n_modes, n_guiding_modes);
    for (unsigned int round = 1; round <= parameters.tank.adaptive_refinements; ++round)
      {
        for (const Cell &cell : cells_to_refine(*space, *elements, !refined_cells.empty(),
                                                method.name, n_modes, communicator))
          refined_cells.push_back(cell);
        std::sort(refined_cells.begin(), refined_cells.end());
        use_refined_cells();
        log.info("Adaptive refinement " + std::to_string(round) + ": " +
                 std::to_string(elements->n_unknowns()) + " unknowns");
      }
  }

  void DiscreteProblem::distribute(const ProblemOptions &options)
  {
    if (!options.only_checks || method.splits_surface)
      {
        if (method.has_elements && !elements)
          elements = make_element_space(*space, {}, communicator);
        share = function_space().share_out(communicator);
      }
    n_cells =
      share ? dealii::Utilities::MPI::sum(share->cells.size(), communicator) : tank.n_cells();

    // Until it is refined, an ElementSpace has the functions of the patches, which any rank knows.
    const FunctionSpace &traced = space && refined_cells.empty() ? *space : *elements;
    if (method.splits_surface)
      surface = std::make_unique<Surface>(traced, *share);
    else
      together(communicator, [&] { surface = std::make_unique<Surface>(traced); });
  }

  void DiscreteProblem::prepare_start(Log &log)
  {
    const double gravity = parameters.fluid.gravity;
    initial_state =
      make_initial_state(parameters.initial_state, *surface, gravity, log, steady_wave);
    if (current && current->profile)
      {
        const HydraulicProfile &profile = *current->profile;
        initial_state.elevation +=
          surface->project([&](const Point &p) { return profile.level(p[0]); });
        initial_state.potential +=
          surface->project([&](const Point &p) { return profile.potential(p[0]); });
      }
    if (parameters.is_nonlinear())
      check_above_bed(initial_state.elevation, *surface, parameters.initial_state);
    if (const auto [frequency, depth] = known_waves(); frequency > 0. && !current)
      check_resolution(*surface, parameters.time, frequency, wavenumber(frequency, depth, gravity),
                       log, gravity);
    check_shaking(*surface, *motion, parameters.time, mean_depth(), gravity, log);
  }
} // namespace wave3d
