#include "pressure_checks.h"

#include <wave3d/base/parallel.h>
#include <wave3d/output/resolution.h>

#include <deal.II/base/quadrature_lib.h>

#include "observers.h"

namespace wave3d
{
  namespace
  {
    const std::string formula_key = "Surface pressure/Formula";

    /// A step takes the mean of its two ends, which may miss the middle by this share of the peak.
    constexpr double greatest_bend = 0.05;

    /// Measures the loads of a pressure. Collective on a split surface.
    class PressureMeter
    {
    public:
      PressureMeter(const DiscreteProblem &problem, Log &log)
        : surface_(*problem.surface)
        , log_(log)
        , is_in_beach_(surface_.n_unknowns())
      {
        const std::optional<Current> &current = problem.current;
        if (!current || !current->beach)
          return;
        surface_.for_each_face(
          dealii::QGauss<1>(1), [&](const CellValues &values, const unsigned int *unknowns) {
            if (current->beach_rate(values.position(0)[0]) > 0.05 * current->beach->greatest_rate)
              for (std::size_t i = 0; i < values.functions().size(); ++i)
                is_in_beach_[unknowns[i]] = 1.;
          });
        surface_.layout().add_up(is_in_beach_);
      }

      /// Of the part that differs from the mean, since only that makes waves.
      double size_of(SurfaceVector load) const
      {
        load.add(-surface_.layout().total(load) / surface_.area(), surface_.areas());
        return std::sqrt(square_of(load, /*in_beach_only*/ false));
      }

      double square_of(const SurfaceVector &load, const bool in_beach_only) const
      {
        double sum = 0.;
        for (const unsigned int i : surface_.layout().owned())
          if (!in_beach_only || is_in_beach_[i] > 0.)
            sum += load[i] * load[i] / surface_.mass().diag_element(i);
        return surface_.layout().sum(sum);
      }

      void warn_of_beach() const
      {
        warn_once(
          log_, formula_key + " reaches into a beach",
          ", which under a current is at both ends. Its waves and its drag are wrong there. "
          "Lengthen the tank, or shorten Beach/Length.");
      }

      void warn_of_step(const double time) const
      {
        warn_once(log_, "Time/Step is too long for " + formula_key,
                  ", which near t = " + brief(time) + " s changes much within a step.");
      }

    private:
      const Surface &surface_;
      Log           &log_;
      SurfaceVector  is_in_beach_;
    };

    /// The step at which the formula's factor of time alone is greatest. It warns of a rough one.
    double scan_time_factor(const SurfacePressure &pressure,
                            const TimeParameters  &time,
                            const PressureMeter   &meter)
    {
      constexpr unsigned int    most_steps = 100'000, parts = 4;
      std::pair<double, double> peak{0., 0.}, bend{0., 0.};
      for (unsigned int step = 0; step < std::min(time.n_steps(), most_steps); ++step)
        {
          const double start = step * time.step;
          const double first = pressure.time_factor(start),
                       last  = pressure.time_factor(start + time.step);
          for (unsigned int k = 0; k <= parts; ++k)
            {
              const double share = 1. * k / parts,
                           value = pressure.time_factor(start + share * time.step);
              if (std::abs(value) > peak.first)
                peak = {std::abs(value), start + share * time.step};
              bend = std::max(bend, {std::abs(value - first - share * (last - first)), start});
            }
        }
      if (bend.first > greatest_bend * peak.first)
        meter.warn_of_step(bend.second);
      return peak.second;
    }

    /// Watches a pressure whose pattern changes, for what the checks before the run cannot see.
    class PressureObserver : public Observer
    {
    public:
      PressureObserver(const DiscreteProblem &problem, Log &log)
        : problem_(problem)
        , log_(log)
      {
      }

      void prepare(Evolution & /*evolution*/) override { meter_.emplace(problem_, log_); }

      void record(Evolution &evolution, unsigned int /*iterations*/) override
      {
        const PressureMeter &meter = meter_.value();
        const SurfaceVector &load  = problem_.surface_pressure->load(evolution.time());
        size_                      = std::max(size_, meter.size_of(load));
        square_ = std::max(square_, meter.square_of(load, /*in_beach_only*/ false));
        inside_ = std::max(inside_, meter.square_of(load, /*in_beach_only*/ true));

        // A step's middle lies off its mean by an eighth of the second difference.
        if (earlier_.size() > 0)
          {
            earlier_.add(-2., last_, 1., load);
            bend_ = std::max(bend_, {meter.size_of(earlier_) / 8.,
                                     evolution.time() - problem_.parameters.time.step});
          }
        earlier_ = std::exchange(last_, load);
      }

      void conclude(Evolution & /*evolution*/, Json & /*summary*/) override
      {
        if (bend_.first > greatest_bend * size_ && size_ > 1e-9 * std::sqrt(square_))
          meter_.value().warn_of_step(bend_.second);
        if (inside_ > 0.01 * square_)
          meter_.value().warn_of_beach();
      }

    private:
      const DiscreteProblem       &problem_;
      Log                         &log_;
      std::optional<PressureMeter> meter_;

      /// The last two loads, and the greatest measures so far.
      SurfaceVector             last_, earlier_;
      double                    size_ = 0., square_ = 0., inside_ = 0.;
      std::pair<double, double> bend_{0., 0.};
    };

    void check_pattern(const DiscreteProblem &problem,
                       const double           time,
                       const PressureMeter   &meter,
                       Log                   &log)
    {
      SurfacePressure &pressure = *problem.surface_pressure;
      const Surface   &surface  = *problem.surface;
      const double     density  = problem.parameters.fluid.density;
      SurfaceVector    field    = pressure.field(time);

      // The pressure's own points are too few to show what lies between them.
      const Formula formula(formula_key, problem.parameters.surface_pressure.formula,
                            {"x", "y", "t"});
      const double  missed = surface.distance(field, [&](const Point &p) {
        const double value =
          formula.unchecked({p[0], problem.tank.dimension == 3 ? p[1] : 0., time});
        return std::isfinite(value) ? value / density : 0.;
      });
      const double  mean   = surface.mean(field);
      field.add(-mean);
      const double size    = std::sqrt(surface.mass_product(field, field)),
                   uniform = std::abs(mean) * std::sqrt(surface.area());
      if (missed > 0.25 * size && missed > 1e-5 * uniform)
        log.warn("the mesh is too coarse for " + formula_key + ": it misses " +
                 brief(100. * missed / std::hypot(missed, size), 2) +
                 " % of it. Use more Tank/Cells.");

      const SurfaceVector &load = pressure.load(time);
      if (density * mean > 5e4 && uniform > 10. * size)
        log.warn(formula_key + " is about " + brief(density * mean, 3) +
                 " Pa everywhere. That weighs on the loads and on its own force, and costs digits. "
                 "Give the pressure above the atmosphere's.");
      else if (meter.square_of(load, /*in_beach_only*/ true) >
               0.01 * meter.square_of(load, /*in_beach_only*/ false))
        meter.warn_of_beach();
    }
  } // namespace

  void check_surface_pressure(const DiscreteProblem &problem, Log &log)
  {
    SurfacePressure      &pressure = *problem.surface_pressure;
    const TimeParameters &time     = problem.parameters.time;
    const PressureMeter   meter(problem, log);
    double                peak = 0.;
    together(problem.communicator, [&] { peak = scan_time_factor(pressure, time, meter); });

    // The pattern is looked at when the pressure is greatest, out of a few times.
    std::pair greatest{pressure.square(peak), peak};
    for (const double share : {0., 0.04, 0.17, 0.41, 0.73})
      if (const double at = std::floor(share * time.n_steps()) * time.step;
          pressure.changes_pattern() && pressure.square(at) > greatest.first)
        greatest = {pressure.square(at), at};
    if (greatest.first > 0.)
      check_pattern(problem, greatest.second, meter, log);
    else if (!pressure.changes_pattern() && problem.parameters.surface_pressure.formula != "0")
      log.warn(formula_key +
               " is zero at all points of the mesh's surface, for the whole run. Is it "
               "in the tank's coordinates, and wider than a cell?");
  }

  std::unique_ptr<Observer> observers::surface_pressure(const ObserverContext &context)
  {
    const DiscreteProblem &problem = context.problem;
    return problem.surface_pressure && problem.surface_pressure->changes_pattern()
             ? std::make_unique<PressureObserver>(problem, context.log)
             : nullptr;
  }
} // namespace wave3d
