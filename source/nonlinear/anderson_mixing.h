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

      /// The share of the error that the last iteration is thought to have left.
      double gain = 1.;
    };

    /**
     * Improve @p x until its estimated error is at most @p tolerance times its size, or is rounding
     * error of a state whose norm is @p scale. It gives up once it makes too little headway. The
     * first iteration is trusted to leave the share @p first_gain of the error.
     */
    Outcome solve(ColumnVector     &x,
                  const Correction &correct,
                  double            tolerance,
                  double            scale,
                  double            first_gain = 1.);

  private:
    const ColumnFields &fields_;

    /// The last corrections, and the values of x with them. The newest come first.
    std::deque<ColumnVector> corrections_, corrected_;
    GramMatrix               products_;
  };
} // namespace wave3d
