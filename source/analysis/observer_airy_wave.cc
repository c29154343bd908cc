#include <wave3d/output/airy_comparison.h>

#include "observers.h"

namespace wave3d
{
  namespace
  {
    /// The period of an initial Airy or steady wave, and its error at the end.
    class AiryObserver : public Observer
    {
    public:
      explicit AiryObserver(const DiscreteProblem &problem)
        : problem_(problem)
      {
      }

      std::string objection(const SavedState &saved) const override
      {
        return saved.has_values("zero crossings") && !saved.has_values("zero crossings", 1)
                 ? ""
                 : checkpoint_misfit;
      }

      void prepare(Evolution &evolution) override
      {
        const Tank &tank     = problem_.tank;
        const Point middle   = (tank.lower + tank.upper) / 2.;
        auto        location = locate_on_surface(tank, 0., middle[1]);
        if (!location)
          location = locate_on_surface(tank, middle[0], middle[1]);

        // An obstacle may stand in both places. A corner of the surface is always there.
        if (!location)
          tank.for_each_face(Boundary::surface, [&](const Face &face) {
            Point corner;
            corner[face.direction()] = face.side();
            location                 = location.value_or(Location{face.cell, corner});
          });
        gauge_ = evolution.watch(ElevationAt{*location});
      }

      void open(const SavedState *resumed) override
      {
        if (resumed != nullptr)
          meter_.record = resumed->values("zero crossings");
      }

      void record(Evolution &evolution, unsigned int /*iterations*/) override
      {
        meter_.add(evolution.time(), evolution.evaluate({gauge_})[0]);
      }

      void save(SavedState &saved) override { saved.set_values("zero crossings", meter_.record); }

      void conclude(Evolution &evolution, Json &summary) override
      {
        if (problem_.steady_wave)
          compare(*problem_.steady_wave, evolution, summary);
        else if (problem_.airy_wave)
          compare(*problem_.airy_wave, evolution, summary);
      }

    private:
      bool is_finished(const Evolution &evolution) const
      {
        return evolution.state().step >= problem_.parameters.time.n_steps();
      }

      void compare(const SteadyWave &wave, const Evolution &evolution, Json &summary) const
      {
        summary["period"]       = meter_.whole_period();
        summary["exact_period"] = wave.period();
        if (is_finished(evolution))
          summary["error"]["elevation"] =
            problem_.surface->distance(evolution.state().elevation, [&](const Point &p) {
              return wave.elevation(p[0], evolution.time());
            });
      }

      void compare(const AiryWave &wave, Evolution &evolution, Json &summary) const
      {
        summary["period"]       = meter_.period();
        summary["exact_period"] = wave.period();

        // A run that stops early may have little time left, and this takes a solve. Under the
        // nonlinear theory an Airy wave is no solution to measure errors by.
        if (!is_finished(evolution) || problem_.parameters.is_nonlinear())
          return;
        const Parameters &parameters = problem_.parameters;
        const AiryError   error(evolution.volume(), evolution.potential(), evolution.state(), wave,
                                evolution.time());
        summary["error"]["gradient"]  = error.gradient;
        summary["error"]["potential"] = error.surface_potential;
        summary["error"]["elevation"] = error.elevation;
        summary["error"]["energy_norm"] =
          error.energy_norm(parameters.time.step, parameters.fluid.gravity);
      }

      const DiscreteProblem &problem_;
      unsigned int           gauge_ = 0;
      PeriodMeter            meter_;
    };
  } // namespace

  std::unique_ptr<Observer> observers::airy_wave(const ObserverContext &context)
  {
    const DiscreteProblem &problem = context.problem;
    return problem.airy_wave || problem.steady_wave ? std::make_unique<AiryObserver>(problem)
                                                    : nullptr;
  }
} // namespace wave3d
