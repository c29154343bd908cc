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
    const Case     given(keys, communicator);
    const Problem &problem = given.problem;
    Simulation     simulation(problem);

    PressureProbes probes(simulation.model().interior, simulation.forcing(),
                          problem.parameters.fluid);
    for (unsigned int i = 0; i < problem.sensors.size(); ++i)
      probes.add("p_" + std::to_string(i + 1),
                 simulation.model().volume.point_load(problem.sensors[i]));
    probes.add_loads(problem.motion->center());

    std::vector<SurfaceProbe> gauges;
    gauges.reserve(problem.gauges.size());
    for (const Location &gauge : problem.gauges)
      gauges.push_back(problem.surface->probe(gauge));

    Results results;
    for (simulation.start(problem.initial_state);;)
      {
        const SurfaceVector &elevation = simulation.state().elevation;
        results.times.push_back(simulation.time());
        results.energies.push_back(simulation.energy());
        results.mean_levels.push_back(problem.surface->mean(elevation));
        for (unsigned int i = 0; i < gauges.size(); ++i)
          results.columns["eta_" + std::to_string(i + 1)].push_back(gauges[i](elevation));
        const Series values = probes.evaluate(elevation, simulation.time());
        for (unsigned int i = 0; i < values.size(); ++i)
          results.columns[probes.names()[i]].push_back(values[i]);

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
