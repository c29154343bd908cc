#pragma once

#include "column_fields.h"
#include "least_squares.h"

namespace wave3d
{
  /**
   * Guesses the next of a series of vectors. The combination of the earlier ones that best gives
   * the latest, on the surface, is moved on by one. For waves of a few frequencies that is far
   * better than a polynomial. Collective on a split surface.
   */
  class ChangePredictor
  {
  public:
    /// The fields must outlive this. The vectors are good to the share @p tolerance.
    ChangePredictor(const ColumnFields &fields, double tolerance);

    ColumnVector guess() const;
    void         learn(const ColumnVector &vector);

  private:
    const ColumnFields      &fields_;
    double                   ridge_;
    std::deque<ColumnVector> latest_;
    GramMatrix               products_;
  };
} // namespace wave3d
