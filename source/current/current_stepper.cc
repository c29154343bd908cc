#include <wave3d/current/current_stepper.h>
#include <wave3d/dynamics/short_wave_damping.h>

#include "block_system.h"

namespace wave3d
{
  struct CurrentStepper::Equations
  {
    Equations(const CurrentSetup &setup, const OpenEnds &ends, const SurfaceVector &potential);

    std::unique_ptr<Liquid>       liquid;
    std::optional<SurfaceBlocks>  blocks;
    std::map<double, BlockSystem> systems;
    OwnedRows                     short_waves;

    /// Those of the state.
    SurfaceBlocks::Products products;
  };

  CurrentStepper::Equations::Equations(const CurrentSetup  &setup,
                                       const OpenEnds      &ends,
                                       const SurfaceVector &potential)
  {
    const Stream             &stream  = setup.stream;
    const Surface            &surface = stream.volume.surface();
    const double              gravity = setup.fluid.gravity;
    const std::vector<double> lengths = setup.time.distinct_substeps();
    std::vector<double>       shifts(lengths.size());
    for (std::size_t i = 0; i < shifts.size(); ++i)
      shifts[i] = BlockSystem::shift_for(lengths[i], gravity);
    liquid = make_liquid(setup.interior, potential, shifts);

    // Both A start as J / 4, on its wider pattern.
    std::optional<ShortWavePenalty> penalty;
    SurfaceMatrix                   of_potential;
    if (setup.damps_short_waves)
      {
        short_waves  = {penalty.emplace(surface, gravity, lengths).matrix, surface.layout()};
        of_potential = std::move(penalty->matrix);
      }
    else
      of_potential.reinit(surface.mass().get_sparsity_pattern());
    add_narrower(of_potential, 1., ends.absorption());
    SurfaceMatrix of_elevation(of_potential.get_sparsity_pattern());
    of_elevation.copy_from(of_potential);

    {
      SurfaceMatrix others = stream.advection(/*is_transposed*/ true);

      ends.add_edge(others *= -1., /*of_outlet*/ true);
      others.add(setup.damping_rate, surface.mass());
      others.add(1., ends.beach_rates());
      add_narrower(of_elevation, 1., others);
    }
    {
      const SurfaceMatrix advection = stream.advection(/*is_transposed*/ false);
      add_narrower(of_potential, 1., advection);
      blocks.emplace(surface, advection, of_potential, of_elevation);
    }

    for (const double length : lengths)
      systems.try_emplace(length, stream.volume, *blocks, *liquid, of_potential, of_elevation,
                          gravity, length);
  }

  CurrentStepper::CurrentStepper(CurrentSetup setup, State state)
    : setup_(std::move(setup))
    , surface_(setup_.stream.volume.surface())
    , state_(std::move(state))
    , ends_(setup_.stream, setup_.zone)
    , equations_(std::make_unique<Equations>(setup_, ends_, state_.potential))
    , sources_(sources_at(time()))
  {
    settle();
  }

  CurrentStepper::~CurrentStepper() = default;

  void CurrentStepper::settle()
  {
    equations_->blocks->multiply(equations_->products, state_.potential, state_.elevation);
    SurfaceVector carried = equations_->products.advected_potential;
    carried_energy_       = surface_.layout().dot(state_.elevation, carried += ends_.head());
  }

  CurrentStepper::Sources CurrentStepper::sources_at(const double time) const
  {
    Sources sources;
    ends_.targets(time, sources.elevation, sources.potential);
    sources.potential.add(-1., ends_.head(), -1., ends_.holding_pressure(time));
    if (setup_.pressure != nullptr)
      sources.potential -= setup_.pressure->load(time);

    // The level of rest is the same everywhere, as a current has one body of liquid.
    sources.elevation.add(setup_.damping_rate * setup_.rest_level[0], surface_.areas());
    return sources;
  }

  unsigned int CurrentStepper::advance()
  {
    const std::vector<double> lengths = setup_.time.substeps();
    const double              start = time(), end = (state_.step + 1) * setup_.time.step;
    unsigned int              iterations = 0;
    double                    from       = start;
    for (std::size_t i = 0; i < lengths.size(); ++i)
      {
        const double to = i + 1 < lengths.size() ? from + lengths[i] : end;
        iterations += advance_by(lengths[i], std::exchange(from, to), to);
      }
    state_.work += setup_.forcing.paddle_energy(end) - setup_.forcing.paddle_energy(start);
    ++state_.step;
    return iterations;
  }

  unsigned int CurrentStepper::advance_by(const double length, const double from, const double to)
  {
    const SurfaceLayout           &layout   = surface_.layout();
    const SurfaceBlocks::Products &products = equations_->products;
    const double                   gravity  = setup_.fluid.gravity;

    // These are A times the field less its mean source: so far with the field at the start.
    Sources terms = std::exchange(sources_, sources_at(to));
    terms.elevation.sadd(-0.5, -0.5, sources_.elevation);
    terms.potential.sadd(-0.5, -0.5, sources_.potential);
    if (setup_.forcing.is_active())
      {
        SurfaceDrive drive{surface_.make_vector(), surface_.make_vector()};
        setup_.forcing.mean_over(from, to, drive);
        terms.elevation += drive.drawn;
      }
    SurfaceVector rise = terms.elevation, gain = terms.potential,
                  restoring = products.weighted_elevation;
    rise.sadd(-1., -1., products.elevation);
    gain.sadd(-1., -1., products.potential);
    gain -= restoring *= gravity;
    const unsigned int iterations =
      equations_->systems.at(length).advance(rise, gain, restoring, setup_.tolerance);

    // All terms but C and the head exchange energy. That is (change in phi) . (term of eta) less
    // the converse.
    terms.elevation.add(0.5, products.elevation);
    terms.potential.add(0.5, products.potential);
    const double carried_before = carried_energy_;
    state_.elevation += rise;
    state_.potential += gain;
    settle();
    terms.elevation.add(0.5, products.elevation);
    terms.potential.add(0.5, products.potential);
    if (setup_.stream.current.beach || !setup_.stream.current.channel.is_uniform ||
        setup_.pressure != nullptr || setup_.damps_short_waves || setup_.damping_rate > 0.)
      state_.work += layout.dot(gain, terms.elevation) - layout.dot(rise, terms.potential) +
                     carried_energy_ - carried_before;

    // What the damping takes in the frame of the liquid is dissipated. The rest is the stream's.
    SurfaceVector &middle = rise;
    middle.sadd(-0.5, state_.elevation);
    std::vector powers{2. * gravity * equations_->short_waves.square(middle.begin()),
                       ends_.beach_power(middle.begin(), (from + to) / 2.)};
    layout.sum(powers);
    if (setup_.damping_rate > 0.)
      {
        middle -= setup_.rest_level;
        powers[1] += gravity * setup_.damping_rate * surface_.mass_product(middle, middle);
      }
    state_.short_wave_loss += length * powers[0];
    state_.dissipated += length * (powers[0] + powers[1]);
    state_.work += length * (powers[0] + powers[1]);
    return iterations;
  }

  Energy CurrentStepper::energy() const
  {
    const double rho = setup_.fluid.density;
    return {rho * (equations_->liquid->kinetic_energy(state_.potential) + carried_energy_ +
                   setup_.forcing.paddle_energy(time())),
            rho * setup_.fluid.gravity / 2. *
              surface_.layout().dot(state_.elevation, equations_->products.weighted_elevation),
            rho * state_.work, rho * state_.dissipated};
  }

  SurfaceVector CurrentStepper::weighted_potential_rate() const
  {
    SurfaceVector rate = sources_.potential;
    rate.add(-setup_.fluid.gravity, equations_->products.weighted_elevation, -1.,
             equations_->products.potential);
    return rate;
  }
} // namespace wave3d
