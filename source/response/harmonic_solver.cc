#include <wave3d/discretization/space.h>
#include <wave3d/dynamics/zone_loads.h>
#include <wave3d/response/harmonic_solver.h>

#include "complex_gmres.h"
#include "factored_space.h"
#include "paddle.h"

namespace wave3d::response
{
  namespace
  {
    /// The real and the imaginary part of a field of the volume.
    using VolumeParts = std::array<VolumeVector, 2>;

    /// The solves for the profiles that die away need no more than this.
    constexpr double smoothing_tolerance = 0.1;

    VolumeParts parts_of(const ComplexVector &vector, const Volume &volume)
    {
      VolumeParts parts{{volume.make_vector(), volume.make_vector()}};
      for (std::size_t i = 0; i < vector.size(); ++i)
        {
          parts[0].local_element(i) = vector[i].real();
          parts[1].local_element(i) = vector[i].imag();
        }
      return parts;
    }

    ComplexVector joined(const VolumeParts &parts)
    {
      ComplexVector vector(parts[0].locally_owned_size());
      for (std::size_t i = 0; i < vector.size(); ++i)
        vector[i] = {parts[0].local_element(i), parts[1].local_element(i)};
      return vector;
    }

    ComplexField trace_of(const VolumeParts &parts, const Volume &volume)
    {
      ComplexField trace;
      for (unsigned int part = 0; part < 2; ++part)
        volume.gather(trace[part], parts[part]);
      return trace;
    }

    bool has_profiles(const Volume &volume)
    {
      return volume.tank().dimension == 3 && volume.tank().layering != Layering::none &&
             dynamic_cast<const Space *>(&volume.function_space()) != nullptr;
    }

    /// What a zone's target adds to the kinematic condition, from two times a quarter period apart.
    ComplexField source_of(const WaveZone &zone,
                           const Surface  &surface,
                           const double    frequency,
                           const double    gravity)
    {
      const ZoneLoads loads(surface, zone);
      ComplexField    source;
      SurfaceVector   potential;
      for (unsigned int part = 0; part < 2; ++part)
        {
          loads.with_squared_rate(part * 1.5 * M_PI / frequency, source[part], potential);
          source[part].sadd(2., -1. / gravity, potential);
        }
      return source;
    }
  } // namespace

  /// The equation of SurfaceTerms over g, with K in place of S and the paddle's load in that of f.
  struct HarmonicSolver::Implementation
  {
    Implementation(const CondensedTank &tank,
                   SurfaceTerms         terms,
                   const ResponsePlan  &plan,
                   const bool           factors_volume,
                   const double         tolerance)
      : tank(tank)
      , volume(tank.volume())
      , terms(std::move(terms))
      , plan(plan)
      , tolerance(tolerance)
      , uses_profiles(!factors_volume && has_profiles(volume))
      , space(uses_profiles ? make_profile_space(volume) : make_whole_space(volume))
      , factors(space->n_owned(), volume.communicator())
    {
    }

    void factor(const double frequency)
    {
      space->tune(frequency, tank.gravity(), entries);
      const auto &rows = space->surface_rows();
      for (const auto &[matrix, weight] : terms.sparse_parts({0., frequency}))
        for (const Volume::SurfaceEntry &owned : volume.surface_entries())
          for (auto entry = matrix->begin(owned.on_surface), end = matrix->end(owned.on_surface);
               entry != end; ++entry)
            if (entry->column() <= entry->row())
              entries.add(rows[entry->row()], rows[entry->column()],
                          weight * (entry->value() / tank.gravity()));
      factors.factor(entries);

      // Any shift near w^2 / g does as well as that, so neighbouring frequencies share a solver.
      const double shift = frequency * frequency / tank.gravity();
      if (uses_profiles && !(shift < 2. * smoother_shift && shift > smoother_shift / 3.))
        {
          smoother.reset();
          smoother_shift = 2. * shift;
          smoother       = tank.method().make_solver(smoother_shift);
        }
    }

    ComplexVector apply(const Complex s, const ComplexVector &field) const
    {
      const VolumeParts  parts      = parts_of(field, volume);
      const ComplexField on_surface = terms.apply(s, trace_of(parts, volume));
      VolumeParts        products{{volume.make_vector(), volume.make_vector()}};
      for (unsigned int part = 0; part < 2; ++part)
        {
          tank.method().apply_laplacian(products[part], parts[part]);
          volume.add(products[part], 1. / tank.gravity(), on_surface[part]);
        }
      return joined(products);
    }

    ComplexVector precondition(const ComplexOperator &matrix, ComplexVector load)
    {
      ComplexVector field(load.size());
      if (smoother)
        {
          const VolumeParts loads = parts_of(load, volume);
          VolumeParts       parts{{volume.make_vector(), volume.make_vector()}};
          for (unsigned int part = 0; part < 2; ++part)
            smoother->solve(parts[part], loads[part], smoothing_tolerance);
          field                     = joined(parts);
          const ComplexVector image = matrix(field);
          std::transform(load.begin(), load.end(), image.begin(), load.begin(), std::minus<>());
        }
      ComplexVector coarse = space->restricted(load);
      factors.solve(coarse);
      coarse = space->prolonged(coarse);
      std::transform(field.begin(), field.end(), coarse.begin(), field.begin(), std::plus<>());
      return field;
    }

    /// The elevation -(s + D) phi / g that answers a load.
    ComplexField waves_for(const Complex s, const VolumeParts &load)
    {
      const ComplexOperator matrix = [&](const ComplexVector &x) { return apply(s, x); };
      ComplexVector         field;
      const unsigned int    iterations = solve_gmres(
           matrix, [&](const ComplexVector &x) { return precondition(matrix, x); }, field,
           joined(load), tolerance, volume.communicator());
      n_iterations += iterations;
      n_solves += iterations > 0 ? 1. : 0.;

      ComplexField waves = terms.head_of(s, trace_of(parts_of(field, volume), volume));
      for (SurfaceVector &part : waves)
        part /= -tank.gravity();
      return waves;
    }

    void solve(const std::size_t         index,
               const unsigned int        pattern,
               const ResponsePlan::Ends &ends,
               Curves                   &curves)
    {
      const double  frequency = plan.angular_frequency(index);
      const Complex s(0., frequency);

      VolumeParts         load{{volume.make_vector(), volume.make_vector()}};
      std::vector<double> of_paddle(tank.n_quantities());
      const auto          load_surface = [&](const double factor, const ComplexField &field) {
        for (unsigned int part = 0; part < 2; ++part)
          volume.add(load[part], factor, field[part]);
      };

      if (pattern == wavemaker_drive)
        {
          const Wavemaker &wavemaker = ends.wavemaker.value();
          if (std::exchange(hinge_depth, wavemaker.hinge_depth) != wavemaker.hinge_depth)
            paddle = paddle_load(volume, hinge_depth);
          load[0].equ(paddle_speed(wavemaker, frequency, tank.gravity()), paddle);
          of_paddle = tank.of_acceleration(load[0]);
          if (wavemaker.zone)
            load_surface(-1.,
                         source_of(*wavemaker.zone, tank.surface(), frequency, tank.gravity()));
        }
      else
        load_surface(-1. / tank.gravity(),
                     terms.flow_of(s, {{tank.lid(pattern), tank.surface().make_vector()}}));

      const ComplexField        waves     = waves_for(s, load);
      const std::vector<double> real      = tank.of_elevation(waves[0]),
                                imaginary = tank.of_elevation(waves[1]);
      for (std::size_t i = 0; i < real.size(); ++i)
        curves.waves(index, pattern)[i] = Complex(real[i], imaginary[i]) + s * of_paddle[i];
      if (curves.wants_elevations())
        curves.set_waves(pattern, waves);
    }

    const CondensedTank &tank;
    const Volume        &volume;
    SurfaceTerms         terms;
    const ResponsePlan  &plan;
    double               tolerance;

    bool                           uses_profiles;
    std::unique_ptr<FactoredSpace> space;
    SymmetricEntries               entries;
    ComplexFactors                 factors;

    std::unique_ptr<ShiftedSolver> smoother;
    double                         smoother_shift = 0.;

    VolumeVector paddle;
    double       hinge_depth = 0.;

    double n_iterations = 0., n_solves = 0.;
  };

  HarmonicSolver::HarmonicSolver(const CondensedTank &tank,
                                 SurfaceTerms         terms,
                                 const ResponsePlan  &plan,
                                 const bool           factors_volume,
                                 const double         tolerance)
    : implementation_(
        std::make_unique<Implementation>(tank, std::move(terms), plan, factors_volume, tolerance))
  {
  }

  HarmonicSolver::~HarmonicSolver() = default;

  bool HarmonicSolver::is_available()
  {
    return ComplexFactors::is_available();
  }

  void HarmonicSolver::solve(const std::size_t frequency, Curves &curves)
  {
    Implementation          &self = *implementation_;
    Log                      silent;
    const ResponsePlan::Ends ends =
      self.plan.ends_at(self.plan.angular_frequency(frequency), silent);
    self.terms.absorb_by(ends.beach,
                         ends.wavemaker && ends.wavemaker->zone ? &*ends.wavemaker->zone : nullptr);
    self.factor(self.plan.angular_frequency(frequency));
    for (const unsigned int pattern : self.plan.patterns())
      self.solve(frequency, pattern, ends, curves);
    curves.set_solved(frequency);
  }

  double HarmonicSolver::mean_iterations() const
  {
    return implementation_->n_iterations / std::max(1., implementation_->n_solves);
  }
} // namespace wave3d::response
