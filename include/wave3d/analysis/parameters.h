#pragma once

#include <wave3d/discretization/space.h>
#include <wave3d/dynamics/beach.h>
#include <wave3d/dynamics/current.h>
#include <wave3d/dynamics/fluid.h>
#include <wave3d/dynamics/formulation.h>
#include <wave3d/dynamics/initial_state.h>
#include <wave3d/dynamics/motion.h>
#include <wave3d/dynamics/surface_pressure.h>
#include <wave3d/dynamics/wavemaker.h>
#include <wave3d/geometry/tank_parameters.h>
#include <wave3d/output/output_parameters.h>
#include <wave3d/response/response_parameters.h>
#include <wave3d/solvers/method_choice.h>

namespace wave3d
{
  /// A whole deck. A program can also fill it in directly.
  struct Parameters
  {
    unsigned int dimension = 3;
    std::string  analysis  = "transient";
    unsigned int n_modes   = 10;

    FluidParameters        fluid;
    TankParameters         tank;
    FormulationParameters  formulation;
    SpaceParameters        space;
    InitialStateParameters initial_state;
    TimeParameters         time;
    MotionParameters       motion;
    WavemakerParameters    wavemaker;
    BeachParameters        beach;
    SolverParameters       solver;
    OutputParameters       output;
    CheckpointParameters   checkpoint;

    /// For the formulas, as in "a = 1, b = 2 * a".
    std::string constants;

    std::string theory = "linear";

    /// The shares of a closed tank's volume at which the modes are found too.
    std::vector<double> fills;

    CurrentParameters         current;
    SurfacePressureParameters surface_pressure;
    ResponseParameters        response;

    void declare(Deck &deck);

    /**
     * A copy that has passed the checks of a deck, with the constants' values put into the
     * formulas. Collective; throws a KeyError on all ranks.
     */
    Parameters checked(MPI_Comm communicator) const;

    bool is_transient() const { return analysis == "transient"; }
    bool is_response() const { return analysis == "response"; }
    bool is_nonlinear() const { return is_transient() && theory == "nonlinear"; }

    /// Whether the modes come from 2D problems, one for each azimuthal order.
    bool separates_orders() const
    {
      return analysis == "modes" && tank.shape == "contour" && tank.adaptive_refinements == 0;
    }

    /// What Discretization/Short-wave damping comes to.
    bool damps_short_waves() const;

    /// Warn about each key that the deck changes to no effect.
    void warn_about_unused_keys(const Deck &deck, Log &log) const;
  };
} // namespace wave3d
