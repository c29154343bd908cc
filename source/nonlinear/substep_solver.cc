#include "substep_solver.h"

#include <wave3d/base/errors.h>

namespace wave3d
{
  namespace
  {
    /// An instant is this share of a step. A longer one lags, and a shorter one loses digits.
    constexpr double instant_share = 1e-5;
  } // namespace

  SubstepSolver::SubstepSolver(const NonlinearSetup &setup)
    : setup_(setup)
    , fields_(setup.surface, setup.fluid.gravity)
    , equations_(setup, fields_)
    , matrices_(setup.surface)
    , mixing_(fields_)
    , mesh_lift_(fields_, matrices_)
    , instant_(instant_share * setup.time.step)
    , tolerance_(setup.tolerance)
    // An error in the rates does not add up over the steps.
    , rates_tolerance_(std::min(100. * setup.tolerance, 1e-3))
    , rates_predictor_(fields_, rates_tolerance_)
  {
    for (unsigned int axis = 0; axis < 3; ++axis)
      if (const SurfaceVector &lid = setup.lid_flow.potentials[axis]; lid.size() > 0)
        {
          ColumnVector state = fields_.make_vector();
          std::copy(lid.begin(), lid.end(), state.begin() + fields_.top());
          settle(state, {Point::unit_vector(axis)});
          make_harmonic();
          wall_flows_[axis] = equations_.state();
        }
    if (setup.stream != nullptr)
      {
        const SurfaceVector &lid   = setup.stream->surface_disturbance;
        ColumnVector         state = fields_.make_vector();
        std::copy(lid.begin(), lid.end(), state.begin() + fields_.top());
        settle(state, {{}, 0., 0., 0., /*streams*/ true});
        make_harmonic();
        equations_.take_as_rest();
        wall_flows_[4] = equations_.state();
      }
    if (!setup.wavemaker)
      return;

    settle(fields_.make_vector(), {{}, 0., 1.});
    make_harmonic();
    wall_flows_[3]     = equations_.state();
    SurfaceVector flow = fields_.field_at(equations_.half_flux(), fields_.top());
    equations_.set_paddle_flow(flow *= 2.);
  }

  WallMotion SubstepSolver::walls_at(const double time) const
  {
    WallMotion walls{setup_.motion.turning(time)};
    walls.streams = true;
    if (const auto &wavemaker = setup_.wavemaker)
      {
        walls.paddle_position = wavemaker->moves_wall ? wavemaker->motion->displacement(time) : 0.;
        walls.paddle_velocity = wavemaker->motion->velocity(time);
        walls.paddle_acceleration = wavemaker->motion->acceleration(time);
      }
    if (!setup_.stretch.bears(walls.paddle_position))
      throw RunError("the piston has moved by " + brief(walls.paddle_position, 3) +
                     " m at t = " + brief(time) +
                     " s, which is too far for the mesh that was laid "
                     "out when the run began. Start it afresh, with the Time/End that it has now.");
    return walls;
  }

  LinearStep &SubstepSolver::linear_step(const double length)
  {
    return linear_steps_
      .try_emplace(length, fields_, matrices_, equations_.surface_terms(), setup_.fluid.gravity,
                   length, length == instant_, setup_.stream)
      .first->second;
  }

  void SubstepSolver::settle(const ColumnVector &state, const WallMotion &walls)
  {
    equations_.settle(state, walls);
    rates_.reset();
  }

  void SubstepSolver::make_harmonic()
  {
    const WallMotion walls   = equations_.walls();
    const auto       correct = [&](ColumnVector &correction, const ColumnVector &state) {
      settle(state, walls);
      residual_ = equations_.half_flux();
      std::fill(residual_.begin() + fields_.top(), residual_.end(), 0.);
      linear_step(instant_).correct(correction, residual_, {});
      std::fill(correction.begin() + fields_.top(), correction.end(), 0.);
    };

    const ColumnVector given = equations_.state();
    ColumnVector       state = given;
    for (unsigned int round = 0;
         !mixing_.solve(state, correct, 1e-13, size_of(walls)).has_converged; ++round)
      if (round == 20)
        throw RunError("the flow under the surface could not be found. Is the surface smooth, and "
                       "are the tank's sizes as intended?");

    // Mixing has changed the surface by rounding.
    std::copy(given.begin() + fields_.top(), given.end(), state.begin() + fields_.top());
    settle(state, walls);
  }

  double SubstepSolver::size_of(const WallMotion &walls) const
  {
    const double n_unknowns = 1. * fields_.n_layers() * setup_.surface.layout().n_whole();
    return walls.turning.norm() * std::pow(setup_.surface.tank().size(), 2) * std::sqrt(n_unknowns);
  }

  AndersonMixing::Outcome
  SubstepSolver::solve(const Substep &substep, ColumnVector &change, const double tolerance)
  {
    equations_.prepare(substep);
    mesh_lift_.find(lift_, equations_.state(), change);
    LinearStep &preconditioner = linear_step(substep.length);
    return mixing_.solve(
      change,
      [&](ColumnVector &correction, const ColumnVector &x) {
        equations_.evaluate(residual_, x);
        n_iterations_for_rates_ += substep.is_instant ? 1 : 0;
        preconditioner.correct(correction, residual_, lift_);
      },
      tolerance, fields_.norm(equations_.state()) + size_of(substep.after),
      substep.is_instant ? gain_of_step_ : 1.);
  }

  SubstepSolver::Attempt
  SubstepSolver::attempt(const double start, const double length, ColumnVector &change)
  {
    const double  end = start + length;
    const Substep substep{start,
                          length,
                          equations_.walls(),
                          walls_at(end),
                          setup_.motion.apparent_acceleration(start, end),
                          setup_.wavemaker ? setup_.wavemaker->motion->mean_velocity(start, end)
                                           : 0.};

    Attempt result{solve(substep, change, tolerance_), {}};
    if (result.outcome.has_converged)
      {
        gain_of_step_   = result.outcome.gain;
        result.exchange = equations_.conclude(change, residual_);
        last_work_      = result.exchange.work;
        residual_       = equations_.state();
        settle(residual_ += change, substep.after);
      }
    return result;
  }

  const ColumnVector &SubstepSolver::rates(const double time)
  {
    if (rates_)
      return *rates_;

    const WallMotion &now = equations_.walls();
    Substep instant{time, instant_, now, now, setup_.motion.apparent_acceleration(time, time)};
    instant.is_instant = true;
    instant.after.turning += setup_.motion.turning(time, instant_) - setup_.motion.turning(time);
    if (const auto &wavemaker = setup_.wavemaker)
      {
        instant.after.paddle_velocity += instant_ * now.paddle_acceleration;
        instant.paddle_velocity = (now.paddle_velocity + instant.after.paddle_velocity) / 2.;
        instant.after.paddle_position +=
          wavemaker->moves_wall ? instant_ * instant.paddle_velocity : 0.;
      }

    ColumnVector change = rates_predictor_.guess();
    for (unsigned int round = 0; !solve(instant, change, rates_tolerance_).has_converged; ++round)
      {
        if (round == 20)
          throw RunError("the pressure at t = " + brief(time) + " s could not be found.");
        if (round == 0)
          change = 0.;
      }
    rates_predictor_.learn(change);
    return rates_.emplace(std::move(change /= instant_));
  }
} // namespace wave3d
