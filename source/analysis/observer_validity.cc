#include <wave3d/output/validity.h>

#include "observers.h"

namespace wave3d
{
  namespace
  {
    /// The warnings about waves that outgrow the theory, the mesh or the step.
    class ValidityObserver : public Observer
    {
    public:
      ValidityObserver(const DiscreteProblem &problem, Log &log)
        : monitor_(*problem.surface,
                   problem.parameters.time,
                   problem.parameters.fluid.gravity,
                   problem.mean_depth(),
                   problem.wavemaker.has_value(),
                   log,
                   !problem.parameters.is_nonlinear(),
                   problem.current.has_value())
        , log_(log)
      {
      }

      void record(Evolution &evolution, unsigned int /*iterations*/) override
      {
        monitor_.observe(evolution.state().step, evolution.state().elevation);
        evolution.remark(log_);
      }

    private:
      ValidityMonitor monitor_;
      Log            &log_;
    };
  } // namespace

  std::unique_ptr<Observer> observers::validity(const ObserverContext &context)
  {
    return std::make_unique<ValidityObserver>(context.problem, context.log);
  }
} // namespace wave3d
