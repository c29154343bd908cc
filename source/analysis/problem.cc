#include <wave3d/analysis/problem.h>
#include <wave3d/base/parallel.h>
#include <wave3d/base/resources.h>
#include <wave3d/output/validity.h>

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

    Workload workload_of(const Parameters &parameters, const MPI_Comm communicator)
    {
      Workload work;
      work.n_ranks      = dealii::Utilities::MPI::n_mpi_processes(communicator);
      work.memory       = memory_per_rank(communicator);
      work.draws_volume = parameters.output.shows("volume") &&
                          (!parameters.is_transient() || parameters.output.snapshot_interval > 0.);
      if (!parameters.is_transient())
        {
          work.n_single_solves = 60. + 5. * parameters.n_modes;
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
      for (const SignalParameters &signal : parameters.motion.signals)
        work.n_single_solves += signal.is_given() ? 8. : 0.;
      work.n_single_solves += parameters.output.pressure_sensors.size();
      return work;
    }
  } // namespace

  Problem::Problem(Parameters given, const MPI_Comm communicator, Log &log)
    : parameters(std::move(given).checked(communicator))
    , communicator(communicator)
  {
    const Workload workload = workload_of(parameters, communicator);
    together(communicator, [&] {
      tank   = make_tank(parameters.tank, parameters.dimension, log);
      space  = std::make_unique<Space>(tank, parameters.space);
      method = choose_method(parameters.solver, *space, workload, parameters.tank.size_key());

      surface = std::make_unique<Surface>(*space);
      if (parameters.is_transient())
        prepare_transient(log);
    });
  }

  void Problem::prepare_transient(Log &log)
  {
    const double gravity = parameters.fluid.gravity;
    gauges               = parameters.output.locate_gauges(tank);
    sensors              = parameters.output.locate_sensors(tank);
    initial_state        = make_initial_state(parameters.initial_state, *surface, gravity, log);
    airy_wave            = parameters.initial_state.wave(tank, gravity);
    motion = std::make_unique<TankMotion>(parameters.motion, tank, parameters.time, gravity, log);
    wavemaker = make_wavemaker(parameters.wavemaker, *space, parameters.time, gravity, log);

    double frequency = 0., depth = tank.upper[2] - tank.lower[2];
    if (wavemaker)
      std::tie(frequency, depth) = std::pair(wavemaker->frequency, wavemaker->depth);
    else if (airy_wave)
      frequency = 2. * M_PI / airy_wave->period();
    beach = make_beach(parameters.beach, tank, frequency, gravity, log);

    if (frequency > 0.)
      check_resolution(*surface, parameters.time, frequency, wavenumber(frequency, depth, gravity),
                       log);
  }
} // namespace wave3d
