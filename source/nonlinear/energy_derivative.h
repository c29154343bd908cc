#pragma once

// The discrete derivative of a column's kinetic energy along the elevation, between two states.

#include "liquid_column.h"

namespace wave3d
{
  /// The integrals over s of the products of two potentials that G is made of.
  struct ColumnMoments
  {
    Lanes level{};              ///< phi0_x phi1_x + phi0_y phi1_y
    Lanes mixed_x{}, mixed_y{}; ///< s (phi0_x phi1_s + phi1_x phi0_s), and the same along y
    Lanes upright[3] = {};      ///< s^k phi0_s phi1_s

    void add(const Slopes &first, const Slopes &second, const double s, const double weight)
    {
      const Lanes product = first.s * second.s;
      level += weight * (first.x * second.x + first.y * second.y);
      mixed_x += (weight * s) * (first.x * second.s + second.x * first.s);
      mixed_y += (weight * s) * (first.y * second.s + second.y * first.s);
      upright[0] += weight * product;
      upright[1] += (weight * s) * product;
      upright[2] += (weight * s * s) * product;
    }

    /**
     * The factors of the changes in eta and its gradient that make up the change in the integral
     * of grad phi0 . grad phi1 over a column. With the height D and the tilt t they follow from
     *
     *     |t1|^2 / D1 - |t0|^2 / D0 = (t0 / D0 + t1 / D1) . (t1 - t0) - t0 . t1 (D1 - D0) / (D0
     * D1).
     *
     * Each potential then meets the tilt of its own state. With mean factors the energy would be
     * as exact, but short waves would grow wherever the surface falls by a cell in a few steps.
     */
    PlanValue derivative(const Column &from, const Column &to) const
    {
      const Lanes of_bed = 1. + to.depth_x * to.depth_x + to.depth_y * to.depth_y;
      const Lanes of_both =
        to.depth_x * (from.height_x + to.height_x) + to.depth_y * (from.height_y + to.height_y);
      const Lanes of_heights = from.height_x * to.height_x + from.height_y * to.height_y;
      const Lanes tilts      = upright[0] * of_bed - upright[1] * of_both + upright[2] * of_heights;

      const Lanes first = upright[2] * from.inverse_height, second = upright[2] * to.inverse_height;
      const Lanes bed = upright[1] * (from.inverse_height + to.inverse_height);
      return {level - tilts * from.inverse_height * to.inverse_height,
              first * from.height_x + second * to.height_x - bed * to.depth_x - mixed_x,
              first * from.height_y + second * to.height_y - bed * to.depth_y - mixed_y};
    }
  };

  /// Add the same for -2 V . grad phi at one node, where phi is half the sum of two potentials.
  inline void add_turning(PlanValue           &derivative,
                          const FrameVelocity &frame,
                          const Slopes        &sum,
                          const Column        &from,
                          const Column        &to,
                          const double         s,
                          const double         weight)
  {
    const Lanes rise = 0.5 * s * (from.height + to.height), level = rise - to.depth;
    const Lanes u = frame.x + frame.x_rate * level, v = frame.y + frame.y_rate * level;
    const Lanes tilts = frame.x_rate * (from.tilt_x(s) + to.tilt_x(s)) +
                        frame.y_rate * (from.tilt_y(s) + to.tilt_y(s));
    derivative.value -= weight * ((u + frame.x_rate * rise) * sum.x +
                                  (v + frame.y_rate * rise) * sum.y - 0.5 * s * tilts * sum.s);
    derivative.x += weight * s * u * sum.s;
    derivative.y += weight * s * v * sum.s;
  }
} // namespace wave3d
