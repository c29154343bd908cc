#include <wave3d/output/progress.h>

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <sstream>

namespace wave3d
{
  namespace
  {
    std::string brief_duration(const double seconds)
    {
      if (seconds < 100.)
        return std::to_string(std::lround(seconds)) + " s";
      if (seconds < 6000.)
        return std::to_string(std::lround(seconds / 60.)) + " min";
      return brief(seconds / 3600., 3) + " h";
    }
  } // namespace

  void DriftMeter::add(const std::vector<double> &row)
  {
    const double total = row[3], budget = total - row[4] + row[5];
    if (!first_budget_)
      first_budget_ = budget;
    largest_change_ = std::max(largest_change_, std::abs(budget - *first_budget_));

    // On a current the total may vanish or be negative, however high the waves.
    largest_total_ = std::max({largest_total_, std::abs(total), row[2]});
  }

  Progress::Progress(const Log &log, const unsigned int first_step, const unsigned int n_steps)
    : log_(log)
    , first_step_(first_step)
    , n_steps_(n_steps)
    , last_step_(first_step)
  {
  }

  void Progress::report(const unsigned int step,
                        const double       time,
                        const unsigned int iterations,
                        const double       drift)
  {
    iterations_ += iterations;
    const double seconds  = stopwatch_.seconds();
    const double patience = std::clamp(last_seconds_ / 2., 5., 300.);
    if (10ULL * step / n_steps_ == 10ULL * last_step_ / n_steps_ &&
        seconds < last_seconds_ + patience)
      return;

    std::ostringstream line;
    line << "step " << std::setw(std::to_string(n_steps_).size()) << step << "/" << n_steps_
         << "  t = " << std::setw(7) << brief(time, 5) << " s  iterations " << std::fixed
         << std::setprecision(1) << std::setw(5) << iterations_ / (step - last_step_)
         << "  energy drift " << std::scientific << drift << "  time left "
         << brief_duration(seconds * (n_steps_ - step) / (step - first_step_));
    log_.info(line.str());

    last_step_    = step;
    last_seconds_ = seconds;
    iterations_   = 0.;
  }
} // namespace wave3d
