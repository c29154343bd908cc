#include <wave3d/analysis/parameters.h>
#include <wave3d/base/parallel.h>
#include <wave3d/input/deck.h>

#include <algorithm>

#include "analyses.h"
#include "response_input.h"

namespace wave3d
{
  namespace
  {
    /// Keys or whole subsections, each with the reason why it has no effect.
    std::vector<std::pair<std::string, std::string>> unused_keys(const Parameters &parameters)
    {
      std::vector<std::pair<std::string, std::string>> unused;
      const auto add = [&](const std::vector<std::string> &keys, const std::string &reason) {
        for (const std::string &key : keys)
          unused.emplace_back(key, reason);
      };

      add(parameters.tank.unused_keys(parameters.dimension),
          "on this tank (" + parameters.tank.shape + ", " + std::to_string(parameters.dimension) +
            "D)");
      if (parameters.tank.fill && parameters.tank.is_closed())
        add({"Tank/Depth"}, "beside Tank/Fill");
      const std::vector<std::string> &read = analysis_named(parameters.analysis).keys;
      for (const AnalysisEntry &other : all_analyses())
        for (const std::string &key : other.keys)
          if (std::count(read.begin(), read.end(), key) == 0)
            add({key}, "with Analysis = " + parameters.analysis);
      if (parameters.is_response())
        for (const auto &[key, reason] : unused_by_response(parameters))
          add({key}, reason);
      if (!parameters.is_transient())
        return unused;

      if (!parameters.fluid.is_damped_by_viscosity())
        add({"Fluid/Viscosity"}, "on a transient run that has a Fluid/Damping ratio");
      if (parameters.is_nonlinear() && parameters.solver.method != "layered")
        add({"Solver/Method"}, "with Theory = nonlinear, which is always solved by layered");
      add(parameters.wavemaker.unused_keys(),
          "with Wavemaker/Kind = " + parameters.wavemaker.kind +
            (parameters.wavemaker.kind == "none"
               ? ""
               : " and Waves = " + parameters.wavemaker.waves_made()));
      for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
        if (!exists_in(parameters.dimension, motion))
          add({MotionParameters::section(motion)}, "in 2D");
      if (parameters.initial_state.wave_amplitude == 0. &&
          parameters.initial_state.steady_wave_height == 0.)
        add({"Initial state/Wavelength"}, "without a Wave amplitude or a Steady wave height");
      if (!parameters.current.is_given())
        add({"Current/Ramp time"}, "without a Current/Speed");
      if (parameters.output.snapshot_interval == 0.)
        add({"Output/Snapshot fields"}, "without a Snapshot interval");
      return unused;
    }
  } // namespace

  void Parameters::declare(Deck &deck)
  {
    deck.add_integer("Dimension", dimension, 2, 3,
                     "In 2D the coordinates are x and z, and results are per metre of width.");
    std::vector<std::string> analyses;
    for (const AnalysisEntry &entry : all_analyses())
      analyses.push_back(entry.name);
    deck.add_choice("Analysis", analysis, analyses,
                    "Step in time, find the natural modes, or find the response at each frequency "
                    "and under a design spectrum.");
    deck.add_choice("Theory", theory, {"linear", "nonlinear"},
                    "nonlinear follows the moving surface. It needs a plan or a built-in shape "
                    "with upright walls.");
    deck.add_constants("Constants", constants,
                       "Names for all formulas and numbers, as in a = 0.1, k = 2 * pi / a.");
    fluid.declare(deck);
    tank.declare(deck);
    formulation.declare(deck);
    space.declare(deck);
    initial_state.declare(deck);
    time.declare(deck);
    motion.declare(deck);
    wavemaker.declare(deck);
    beach.declare(deck);
    current.declare(deck);
    surface_pressure.declare(deck);
    deck.add_integer("Modes/Count", n_modes, 1, 2000, "How many natural modes to find.");
    deck.add_series(
      "Modes/Fills", fills, {1e-6, 1.},
      "Shares of a closed tank's volume at which to find the modes too, for fills.csv.");
    response.declare(deck);
    solver.declare(deck);
    output.declare(deck);
    checkpoint.declare(deck);
  }

  Parameters Parameters::checked(const MPI_Comm communicator) const
  {
    Parameters copy;
    together(communicator, [&] { copy = checked_copy(*this); });
    copy.tank.keeps_simplices = copy.space.basis == "simplex";
    return copy;
  }

  bool Parameters::damps_short_waves() const
  {
    const std::string &choice = formulation.short_wave_damping;
    return choice == "auto" ? motion.is_given(dimension) || current.is_given() || is_nonlinear()
                            : choice == "on";
  }

  void Parameters::warn_about_unused_keys(const Deck &deck, Log &log) const
  {
    const auto values = deck.values();
    for (const auto &[name, reason] : unused_keys(*this))
      for (const auto &[key, value] : values)
        if ((key + "/").rfind(name + "/", 0) == 0 && deck.is_changed(key))
          log.warn(std::string(deck.place_of(key))
                     .append(": ")
                     .append(key)
                     .append(" has no effect ")
                     .append(reason)
                     .append("."));
  }
} // namespace wave3d
