#include <wave3d/base/errors.h>
#include <wave3d/nonlinear/nonlinear_stepper.h>

#include "substep_solver.h"
#include "surface_extremes.h"

namespace wave3d
{
  namespace
  {
    constexpr unsigned int most_halvings = 6;

    /// A front that steepens beyond 60 degrees is about to overturn. No steady or standing wave
    /// passes 45.
    constexpr double overturning_slope = 1.732;

    /// The surface touches the bed when this share of the depth is gone.
    constexpr double touching_share = 0.98;

    /// The energy is left alone while it is this near its balance, as a share of its greatest
    /// value.
    constexpr double balance_slack = 1e-11;

  } // namespace

  void NonlinearSetup::add_lid_flow(SurfaceVector &potential,
                                    const double   factor,
                                    const Vector3 &turning) const
  {
    for (unsigned int axis = 0; axis < 3; ++axis)
      if (lid_flow.potentials[axis].size() > 0)
        potential.add(factor * turning[axis], lid_flow.potentials[axis]);
    if (stream != nullptr)
      potential.add(factor, stream->surface_disturbance);
  }

  NonlinearStepper::NonlinearStepper(NonlinearSetup              setup,
                                     State                       state,
                                     const std::optional<double> balance)
    : setup_(std::move(setup))
    , state_(std::move(state))
    , solver_(std::make_unique<SubstepSolver>(setup_))
  {
    const ColumnFields &fields = solver_->fields();
    for (std::size_t i = 0; i < setup_.time.substeps().size(); ++i)
      predictors_.push_back(std::make_unique<ChangePredictor>(fields, setup_.tolerance));

    const WallMotion walls     = solver_->walls_at(time());
    SurfaceVector    potential = state_.potential;
    setup_.add_lid_flow(potential, 1., walls.turning);
    ColumnVector columns = fields.make_vector();
    for (unsigned int field = 0; field < fields.n_fields(); ++field)
      {
        const SurfaceVector &values = field < fields.n_layers() ? potential : state_.elevation;
        std::copy(values.begin(), values.end(), columns.begin() + field * fields.size());
      }
    solver_->settle(columns, walls);
    slope_ = std::numeric_limits<double>::infinity();
    check_surface({solver_->equations().integrals(), setup_.surface}, time(), /*has_failed*/ false);
    solver_->make_harmonic();
    balance_ =
      balance.value_or(solver_->equations().energies().total() - state_.work + state_.dissipated);
  }

  NonlinearStepper::~NonlinearStepper() = default;

  unsigned int NonlinearStepper::advance()
  {
    unsigned int iterations = 0;
    double       start      = time();
    auto         predictor  = predictors_.begin();
    for (const double length : setup_.time.substeps())
      {
        ColumnVector change = (*predictor)->guess();
        iterations += advance_by(start, length, 0, change);
        (*predictor++)->learn(change);
        start += length;
      }
    const auto &energies = solver_->equations().energies();
    greatest_energy_ = std::max(greatest_energy_, std::abs(energies.kinetic) + energies.potential);
    solver_->restore_energy(balance_ + state_.work - state_.dissipated,
                            balance_slack * greatest_energy_);
    ++state_.step;
    read_state();
    return iterations;
  }

  unsigned int NonlinearStepper::advance_by(const double       start,
                                            const double       length,
                                            const unsigned int level,
                                            ColumnVector      &change)
  {
    const WallMotion walls         = solver_->equations().walls();
    const auto [outcome, exchange] = solver_->attempt(start, length, change);
    if (outcome.has_converged)
      {
        // Waves take time to break. A leap is more likely a false solution of a step that is too
        // long.
        const SurfaceExtremes extremes(solver_->equations().integrals(), setup_.surface);
        if (extremes.slope.value < std::max(overturning_slope, 1.25 * slope_) ||
            level == most_halvings)
          {
            state_.work += exchange.work;
            state_.dissipated += exchange.dissipated;
            state_.short_wave_loss += exchange.short_wave_loss;
            check_surface(extremes, start + length, /*has_failed*/ false);
            return outcome.iterations;
          }
        change.sadd(-1., solver_->equations().state());
        solver_->settle(change, walls);
      }
    else if (level == most_halvings)
      check_surface({solver_->equations().integrals(), setup_.surface}, start, /*has_failed*/ true);

    ++n_halvings_;
    ColumnVector half       = solver_->fields().make_vector();
    unsigned int iterations = outcome.iterations + advance_by(start, length / 2., level + 1, half);
    change                  = half;
    iterations += advance_by(start + length / 2., length / 2., level + 1, half);
    change += half;
    return iterations;
  }

  void NonlinearStepper::check_surface(const SurfaceExtremes &extremes,
                                       const double           time,
                                       const bool             has_failed)
  {
    const unsigned int dimension = setup_.surface.tank().dimension;
    const std::string  when      = " at t = " + brief(time) + " s, near ";
    if (extremes.sinking.value > (has_failed ? 0.8 : touching_share))
      throw Breakdown("the surface touches the bed" + when + extremes.sinking.place(dimension) +
                      ". wave3d cannot follow a bed that falls dry.");

    // A steep hump that the run starts from may well flatten out.
    const bool steepens = extremes.slope.value > slope_;
    slope_              = extremes.slope.value;
    place_of_slope_     = extremes.slope.place(dimension);
    if (slope_ > (has_failed ? 0.5 : overturning_slope) && (steepens || has_failed))
      throw Breakdown("a wave overturns" + when + place_of_slope_ +
                      ", where the surface slopes by " + brief(std::atan(slope_) * 180. / M_PI, 2) +
                      " degrees. wave3d cannot follow a wave that breaks." +
                      (setup_.motion.is_felt(rigid::surge) || setup_.motion.is_felt(rigid::sway)
                         ? " If it is a ripple at a shaken wall, fewer Tank/Cells leave it to the "
                           "short-wave damping."
                         : ""));
    if (has_failed)
      throw Breakdown("the step from t = " + brief(time) + " s does not converge, even in " +
                      std::to_string(1U << most_halvings) +
                      " parts. The surface is steepest near " + place_of_slope_ +
                      ". Are the motions of a sensible size for Time/Step?");
  }

  void NonlinearStepper::read_state()
  {
    const StepEquations &equations = solver_->equations();
    const ColumnFields  &fields    = solver_->fields();
    state_.potential               = fields.field_at(equations.state(), fields.top());
    state_.elevation               = fields.field_at(equations.state(), fields.elevation());
    setup_.add_lid_flow(state_.potential, -1., equations.walls().turning);
  }

  Energy NonlinearStepper::energy() const
  {
    const double rho      = setup_.fluid.density;
    const auto  &energies = solver_->equations().energies();
    return {rho * energies.kinetic, rho * energies.potential, rho * state_.work,
            rho * state_.dissipated};
  }

  double NonlinearStepper::piston_position() const
  {
    return solver_->equations().walls().paddle_position;
  }

  std::map<std::string, double> NonlinearStepper::effort() const
  {
    const auto &kernel = solver_->equations().integrals().effort();
    return {{"halved_steps", n_halvings_},
            {"pressure_iterations", solver_->n_iterations_for_rates()},
            {"kernel_operations", kernel.operations},
            {"kernel_seconds", kernel.seconds}};
  }
} // namespace wave3d
