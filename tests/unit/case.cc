#include "case.h"

#include <wave3d/analysis/simulation.h>
#include <wave3d/input/deck.h>
#include <wave3d/input/text.h>
#include <wave3d/output/pressure_probes.h>
#include <wave3d/output/progress.h>

namespace wave3d::tests
{
  namespace
  {
    Parameters parameters_from(const Keys &keys)
    {
      Parameters parameters;
      Deck       deck;
      parameters.declare(deck);
      for (const std::string &assignment : keys)
        deck.set(assignment);
      return parameters;
    }
  } // namespace

  Keys operator+(Keys first, const Keys &second)
  {
    first.insert(first.end(), second.begin(), second.end());
    return first;
  }

  Case::Case(const Keys &keys, const MPI_Comm communicator)
    : problem(parameters_from(keys), communicator, log)
  {
  }

  double Results::energy_drift() const
  {
    DriftMeter meter;
    for (const Energy &e : energies)
      meter.add({0., e.kinetic, e.potential, e.total(), e.work, e.dissipated});
    return meter.drift();
  }

  Results run(const Keys &keys, const MPI_Comm communicator)
  {
    const Case             given(keys, communicator);
    const DiscreteProblem &problem = given.problem;
    Simulation             simulation(problem);

    Evolution &evolution = simulation.evolution();

    std::vector<std::string>  names;
    std::vector<unsigned int> watched;
    const auto                watch = [&](const std::string &name, const Functional &functional) {
      names.push_back(name);
      watched.push_back(evolution.watch(functional));
    };
    for (unsigned int i = 0; i < problem.gauges.size(); ++i)
      watch("eta_" + std::to_string(i + 1), ElevationAt{problem.gauges[i]});
    for (unsigned int i = 0; i < problem.sensors.size(); ++i)
      watch("p_" + std::to_string(i + 1),
            PressureAt{problem.sensors[i], problem.sensor_heights[i]});
    for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
      watch(load_name(motion), LoadOn{{Boundary::wall, Boundary::obstacle}, motion});

    Results results;
    for (simulation.start(problem.initial_state);;)
      {
        results.times.push_back(simulation.time());
        results.energies.push_back(simulation.energy());
        results.mean_levels.push_back(problem.surface->mean(evolution.state().elevation));
        const Series values = evolution.evaluate(watched);
        for (unsigned int i = 0; i < values.size(); ++i)
          results.columns[names[i]].push_back(values[i]);

        if (simulation.is_finished())
          return results;
        results.mean_iterations += 1. * simulation.advance() / problem.parameters.time.n_steps();
      }
  }

  double largest(const Series &series)
  {
    return SurfaceVector(series.begin(), series.end()).linfty_norm();
  }

  double relative_difference(const Series &found, const Series &expected)
  {
    if (found.size() != expected.size() || found.empty())
      return std::numeric_limits<double>::infinity();
    Series difference(found.size());
    for (unsigned int i = 0; i < found.size(); ++i)
      {
        difference[i] = found[i] - expected[i];
        if (!std::isfinite(difference[i]))
          return std::numeric_limits<double>::infinity();
      }
    return largest(difference) / largest(expected);
  }

  std::string key(const std::string &name, const double value)
  {
    return name + "=" + exact_text(value);
  }

  Keys mesh_file(const std::string &name)
  {
    return {"Tank/Shape=mesh file", "Tank/Mesh file=" WAVE3D_SOURCE_DIR "/tests/meshes/" + name};
  }

  Keys small_showcase()
  {
    return {"Tank/Shape=box with cylinder",
            "Tank/Cells=6, 2, 4",
            "Initial state/Elevation=0.02 * exp(-((x - 0.3)^2 + (y - 0.3)^2) / 0.04)",
            "Time/Step=0.01",
            "Time/End=0.2",
            "Output/Gauges=0.3, 0.3; -0.35, -0.35"};
  }
} // namespace wave3d::tests
