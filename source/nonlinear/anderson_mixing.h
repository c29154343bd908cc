#pragma once

#include "column_fields.h"
#include "least_squares.h"

namespace wave3d
{
  /**
   * Solves for a fixed point of x + correction(x) by Anderson's method: the next x is the
   * combination of the last few whose correction is least. On a linear problem that is much like
   * GMRES. Collective on a split surface.
   */
  class AndersonMixing
  {
  public:
    /// The fields must outlive this.
    explicit AndersonMixing(const ColumnFields &fields)
      : fields_(fields)
    {
    }

    using Correction = std::function<void(ColumnVector &correction, const ColumnVector &x)>;

    struct Outcome
    {
      bool         has_converged;
      unsigned int iterations;
    };

    /**
     * Improve @p x until its estimated error is at most @p tolerance times its size, or is rounding
     * error of a state whose norm is @p scale. It gives up once it makes too little headway.
     */
    Outcome solve(ColumnVector &x, const Correction &correct, double tolerance, double scale);

  private:
    const ColumnFields &fields_;

    /// The last corrections, and the values of x with them. The newest come first.
    std::deque<ColumnVector> corrections_, corrected_;
    GramMatrix               products_;
  };
} // namespace wave3d
