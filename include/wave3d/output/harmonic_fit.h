#pragma once

#include <wave3d/base/linear_algebra.h>

namespace wave3d
{
  class SavedState;

  /**
   * The steady oscillation of a surface field at one frequency: a least-squares fit of a constant,
   * a cosine and a sine to its last five whole periods. The sums are kept period by period, so they
   * do not depend on when the run ends.
   */
  class HarmonicFit
  {
  public:
    HarmonicFit(double frequency, unsigned int size);

    /// The times ascend.
    void add(double time, const SurfaceVector &field);

    /// The fields that go with the cosine and the sine; zero before the first period is over.
    std::vector<SurfaceVector> parts() const;

    /// Keep the sums in a checkpoint, and take them from one. Collective on a split surface.
    void save(SavedState &saved) const;
    void load(const SavedState &saved);

    /// Whether a checkpoint has what save() writes.
    static bool is_in(const SavedState &saved);

    /// The whole state. For each period: its number, the normal matrix, three right-hand sides.
    std::vector<double> record;

    /// The numbers that the record has for each period.
    std::size_t block_size() const { return 1 + 9 + 3 * std::size_t{size_}; }

    static constexpr unsigned int n_periods = 5;

    /// The number of the period in which a phase lies, from 0.
    static double period_of(double phase);

  private:
    double       frequency_;
    unsigned int size_;
  };
} // namespace wave3d
