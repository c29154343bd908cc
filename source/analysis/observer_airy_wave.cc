#include <wave3d/output/airy_comparison.h>

#include "observers.h"

namespace wave3d
{
  namespace
  {
    /// The period of an initial Airy wave, and its error at the end.
    class AiryObserver : public Observer
    {
    public:
      explicit AiryObserver(const DiscreteProblem &problem)
        : problem_(problem)
        , wave_(*problem.airy_wave)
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
        summary["period"]       = meter_.period();
        summary["exact_period"] = wave_.period();

        // A run that stops early may have little time left, and this takes a solve.
        const Parameters &parameters = problem_.parameters;
        if (evolution.state().step < parameters.time.n_steps())
          return;
        const AiryError error(evolution.volume(), evolution.potential(), evolution.state(), wave_,
                              evolution.time());
        summary["error"]["gradient"]  = error.gradient;
        summary["error"]["potential"] = error.surface_potential;
        summary["error"]["elevation"] = error.elevation;
        summary["error"]["energy_norm"] =
          error.energy_norm(parameters.time.step, parameters.fluid.gravity);
      }

    private:
      const DiscreteProblem &problem_;
      const AiryWave        &wave_;
      unsigned int           gauge_ = 0;
      PeriodMeter            meter_;
    };
  } // namespace

  std::unique_ptr<Observer> observers::airy_wave(const ObserverContext &context)
  {
    return context.problem.airy_wave ? std::make_unique<AiryObserver>(context.problem) : nullptr;
  }
} // namespace wave3d
