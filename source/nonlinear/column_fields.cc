#include "column_fields.h"

#include <wave3d/base/lanes.h>
#include <wave3d/theory/airy_wave.h>

namespace wave3d
{
  ColumnFields::ColumnFields(const Surface &surface, const double gravity)
    : surface_(surface)
    , n_layers_(surface.space().basis(0, 2).n_functions())

  {
    // A wave's potential is g / w times its elevation. The errors of an iteration are short waves.
    const Tank  &tank    = surface.tank();
    const double area    = surface.area() / surface.layout().n_whole();
    const double spacing = tank.dimension == 3 ? std::sqrt(area) : area;
    const double frequency =
      angular_frequency(1. / spacing, tank.upper[2] - tank.lower[2], gravity);
    elevation_weight_ = gravity / frequency;

    for (const unsigned int i : surface.layout().owned())
      if (!owned_.empty() && owned_.back().second == i)
        ++owned_.back().second;
      else
        owned_.emplace_back(i, i + 1);
  }

  void ColumnFields::update_ghosts(ColumnVector &vector) const
  {
    surface_.layout().update_ghosts_of_fields(vector.begin(), n_fields());
  }

  double ColumnFields::weighted_product(const ColumnVector &a, const ColumnVector &b) const
  {
    double result = 0.;
    for (unsigned int field = 0; field < n_fields(); ++field)
      {
        const double *first = a.begin() + field * size(), *second = b.begin() + field * size();
        Lanes         sum{}, other{};
        double        rest = 0.;
        for (auto [i, end] : owned_)
          {
            for (; i + 2 * n_lanes <= end; i += 2 * n_lanes)
              {
                sum += load_lanes(first + i) * load_lanes(second + i);
                other += load_lanes(first + i + n_lanes) * load_lanes(second + i + n_lanes);
              }
            for (; i < end; ++i)
              rest += first[i] * second[i];
          }
        result += (sum_of_lanes(sum + other) + rest) *
                  (field < n_layers_ ? 1. : elevation_weight_ * elevation_weight_);
      }
    return result;
  }

  double ColumnFields::norm(const ColumnVector &vector) const
  {
    return std::sqrt(surface_.layout().sum(weighted_product(vector, vector)));
  }
} // namespace wave3d
