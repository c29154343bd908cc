#pragma once

#include <wave3d/analysis/parameters.h>

namespace wave3d
{
  /**
   * Parameters made into objects, with every file read and every value checked, but with no mesh
   * built and nothing solved. This is all that `--check` does.
   *
   * Construction is collective, and throws an InputError on all ranks alike. The members refer to
   * each other, so a problem can be neither copied nor moved.
   */
  struct Problem
  {
    Problem(Parameters given, MPI_Comm communicator, Log &log);

    Problem(const Problem &)            = delete;
    Problem &operator=(const Problem &) = delete;

    const Parameters parameters;
    const MPI_Comm   communicator;

    Tank                     tank;
    std::unique_ptr<Space>   space;
    std::unique_ptr<Surface> surface;
    MethodChoice             method;

    /// The rest is for a transient analysis only.
    State                       initial_state;
    std::optional<AiryWave>     airy_wave;
    std::unique_ptr<TankMotion> motion;
    std::optional<Wavemaker>    wavemaker;
    std::optional<Beach>        beach;
    std::vector<Location>       gauges, sensors;

  private:
    void prepare_transient(Log &log);
  };
} // namespace wave3d
