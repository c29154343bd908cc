#include <wave3d/response/reduction.h>

#include "paddle.h"
#include "reduced_model.h"

namespace wave3d::response
{
  namespace
  {
    /// A basis that can grow no more still serves up to these errors: at the frequencies that the
    /// mesh carries, and at those where its own error is larger.
    constexpr double greatest_error = 1e-4, greatest_error_beyond_mesh = 1e-2;

    /// A mesh rarely keeps the pairs of a round tank closer than this.
    constexpr double same_frequency = 2e-4;

    /// One pattern's model, and what it has come to.
    struct PatternModel
    {
      unsigned int pattern;
      ReducedModel model;

      /// At each frequency, from the sweep at `swept_size`.
      std::vector<double>        errors     = {};
      std::optional<std::size_t> swept_size = std::nullopt;
    };

    class Reducer
    {
    public:
      Reducer(const CondensedTank &tank,
              const SurfaceTerms  &terms,
              const ResponsePlan  &plan,
              const double         tolerance,
              Curves              &curves)
        : tank_(tank)
        , plan_(plan)
        , tolerance_(tolerance)
        , curves_(curves)
        , sketch_(tank.surface())
        , uniform_rate_(terms.uniform_rate())
      {
        for (std::size_t f = 0; f < plan.frequencies.size(); ++f)
          frequencies_.push_back(plan.angular_frequency(f));
        for (const unsigned int pattern : plan.patterns())
          add_model(pattern, terms);
      }

      Reduction run()
      {
        // The lowest resonances are wanted even if the frequencies step over them.
        const double        highest = frequencies_.back();
        std::vector<double> targets{
          highest, frequencies_[frequencies_.size() / 2], frequencies_[0],
          std::min({highest, plan_.mesh_limit, 3. * plan_.box_frequency})};
        for (bool is_first = true; !targets.empty(); is_first = false)
          {
            bool has_grown = false;
            for (const double target : targets)
              has_grown |= converge_at(target);
            if (!has_grown && !is_first)
              break;
            for (PatternModel &each : models_)
              if (each.swept_size != each.model.size())
                sweep(each);
            targets = worst_frequencies();
          }
        return conclude();
      }

    private:
      void add_model(const unsigned int pattern, const SurfaceTerms &terms)
      {
        std::array<SurfaceVector, 2> loads;
        double                       least_load = 0.;
        if (pattern == wavemaker_drive)
          {
            Log silent;
            wavemaker_              = plan_.ends_at(frequencies_[0], silent).wavemaker;
            const VolumeVector load = paddle_load(tank_.volume(), wavemaker_.value().hinge_depth);
            of_paddle_              = tank_.of_acceleration(load);

            loads  = {{tank_.drawn_by(load), tank_.surface().make_vector()}};
            level_ = loads[0];
            tank_.surface().solve_mass(level_);
            level_    = tank_.surface().levelled(level_);
            of_level_ = tank_.of_elevation(level_);
            loads[0].sadd(tank_.gravity(), -tank_.gravity(), terms.weighted(level_));
          }
        else
          {
            SurfaceVector lid = tank_.lid(pattern);
            lid *= -1.;
            loads      = {{terms.drained(lid), terms.weighted(lid)}};
            least_load = 1e-3 * tank_.lid_scale(pattern);
          }
        models_.push_back({pattern, ReducedModel(tank_, terms, sketch_, loads, least_load)});
      }

      /// Replace loads by their answers under a shift that suits a frequency, and return that.
      double answer(std::vector<SurfaceVector> &loads, const double frequency)
      {
        if (frequency <= 2. * plan_.mesh_limit)
          {
            tank_.response().solve_many(loads);
            return tank_.response().shift();
          }

        // Far above the mesh's own waves the surface hardly yields, as it does under a large shift.
        const double shift =
          std::pow(std::min(frequencies_.back(), 5. * plan_.mesh_limit), 2) / tank_.gravity();
        if (!stiff_solver_)
          stiff_solver_ = tank_.method().make_solver(shift);
        const Volume &volume = tank_.volume();
        for (SurfaceVector &vector : loads)
          if (const SurfaceVector load = vector; !stiff_solver_->solve_on_surface(vector, load))
            {
              VolumeVector field = volume.make_vector(), in_volume = field;
              volume.add(in_volume, 1., load);
              stiff_solver_->solve(field, in_volume, tank_.tolerance());
              volume.gather(vector, field);
            }
        return shift;
      }

      /// Grow all models side by side, so that their solves are shared. Returns whether any grew.
      bool converge_at(const double frequency)
      {
        std::vector<ReducedModel *> growing;
        growing.reserve(models_.size());
        for (PatternModel &each : models_)
          growing.push_back(&each.model);

        for (bool has_grown = false;; has_grown = true)
          {
            std::vector<SurfaceVector> loads;
            for (ReducedModel *model : std::exchange(growing, {}))
              if (auto load = model->next_load(frequency, 0.2 * tolerance_))
                {
                  growing.push_back(model);
                  loads.push_back(std::move(*load));
                }
            if (growing.empty())
              return has_grown;

            std::vector<SurfaceVector> answers = loads;
            const double               shift   = answer(answers, frequency);
            for (std::size_t k = 0; k < growing.size(); ++k)
              growing[k]->add(loads[k], answers[k], shift);
          }
      }

      double speed_at(const double frequency) const
      {
        return paddle_speed(wavemaker_.value(), frequency, tank_.gravity());
      }

      /// How far the level rises, in multiples of level_, while the paddle moves at unit speed.
      Complex rise_at(const double frequency) const
      {
        return -1. / Complex(uniform_rate_, frequency);
      }

      void sweep(PatternModel &each)
      {
        each.errors.resize(frequencies_.size());
        each.swept_size = each.model.size();
        each.model.sweep(frequencies_, [&](const std::size_t f, const double error,
                                           const std::vector<Complex> &values) {
          each.errors[f]  = error;
          Complex *stored = curves_.waves(f, each.pattern);
          std::copy(values.begin(), values.end(), stored);
          if (each.pattern != wavemaker_drive)
            return;
          const double  speed = speed_at(frequencies_[f]);
          const Complex rise  = rise_at(frequencies_[f]), s(0., frequencies_[f]);
          for (std::size_t i = 0; i < values.size(); ++i)
            stored[i] = speed * (values[i] + rise * of_level_[i] + s * of_paddle_[i]);
        });
      }

      /// The largest error of any model at each frequency, alike on all ranks.
      std::vector<double> errors() const
      {
        std::vector<double> largest(frequencies_.size());
        for (const PatternModel &each : models_)
          for (std::size_t f = 0; f < largest.size(); ++f)
            largest[f] = std::max(largest[f], each.errors[f]);
        dealii::Utilities::MPI::max(largest, tank_.volume().communicator(), largest);
        return largest;
      }

      /// In each of a few bands the frequency with the largest error, if that is too large.
      std::vector<double> worst_frequencies() const
      {
        const std::vector<double> all   = errors();
        const std::size_t         width = all.size() / 8 + 1;
        std::vector<double>       worst;
        for (std::size_t first = 0; first < all.size(); first += width)
          {
            const double *band = &all[first];
            const double *found =
              std::max_element(band, band + std::min(width, all.size() - first));
            if (*found > tolerance_)
              worst.insert(worst.begin(), frequencies_[found - all.data()]);
          }
        return worst;
      }

      void store_waves(const PatternModel &each)
      {
        ComplexField waves = each.model.waves_at(frequencies_[0]);
        if (each.pattern == wavemaker_drive)
          {
            add_multiple(waves, rise_at(frequencies_[0]),
                         {{level_, tank_.surface().make_vector()}});
            for (SurfaceVector &part : waves)
              part *= speed_at(frequencies_[0]);
          }
        curves_.set_waves(each.pattern, waves);
      }

      void add_resonances(const PatternModel &each, std::vector<Resonance> &found) const
      {
        // A tilt also drives the liquid as the translation does.
        std::vector<unsigned int> drives;
        for (const unsigned int drive : plan_.drives)
          if (drive == each.pattern ||
              (each.pattern < rigid::heave && drive == rigid::tipping(each.pattern)))
            drives.push_back(drive);

        const double highest =
          std::min((1. + same_frequency) * frequencies_.back(), plan_.mesh_limit);
        for (const Complex pole : each.model.poles(highest))
          {
            const double frequency = std::abs(pole);
            if (drives.empty() || frequency < (1. - same_frequency) * frequencies_[0] ||
                frequency > highest)
              continue;
            auto known = std::find_if(found.begin(), found.end(), [&](const Resonance &other) {
              return std::abs(other.angular_frequency / frequency - 1.) < same_frequency;
            });
            if (known == found.end())
              known = found.insert(known, {frequency, std::max(0., -pole.real() / frequency), {}});
            std::vector<unsigned int> both;
            std::set_union(known->drives.begin(), known->drives.end(), drives.begin(), drives.end(),
                           std::back_inserter(both));
            known->drives = both;
          }
      }

      Reduction conclude()
      {
        Reduction                 result;
        const std::vector<double> all = errors();
        for (std::size_t f = 0; f < all.size(); ++f)
          if (all[f] <= std::max(tolerance_, frequencies_[f] > plan_.mesh_limit
                                               ? greatest_error_beyond_mesh
                                               : greatest_error))
            {
              curves_.set_solved(f);
              result.error = std::max(result.error, all[f]);
            }
        for (PatternModel &each : models_)
          {
            if (curves_.wants_elevations())
              store_waves(each);
            add_resonances(each, result.resonances);
            result.size = std::max(result.size, each.model.size());
          }
        std::sort(result.resonances.begin(), result.resonances.end(),
                  [](const Resonance &a, const Resonance &b) {
                    return a.angular_frequency < b.angular_frequency;
                  });
        return result;
      }

      const CondensedTank &tank_;
      const ResponsePlan  &plan_;
      double               tolerance_;
      Curves              &curves_;
      Sketch               sketch_;
      double               uniform_rate_;

      std::vector<double>            frequencies_;
      std::vector<PatternModel>      models_;
      std::unique_ptr<ShiftedSolver> stiff_solver_;

      /// A paddle also moves the level, which the models leave out. It draws this much from it.
      std::optional<Wavemaker> wavemaker_;
      SurfaceVector            level_;
      std::vector<double>      of_level_, of_paddle_;
    };
  } // namespace

  Reduction reduce(const CondensedTank &tank,
                   const SurfaceTerms  &terms,
                   const ResponsePlan  &plan,
                   const double         tolerance,
                   Curves              &curves)
  {
    Assert(!plan.is_open() && !plan.frequencies.empty(), dealii::ExcInternalError());
    return Reducer(tank, terms, plan, tolerance, curves).run();
  }
} // namespace wave3d::response
