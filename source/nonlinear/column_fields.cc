#include "column_fields.h"

#include <wave3d/base/lanes.h>
#include <wave3d/theory/airy_wave.h>

namespace wave3d
{
  ColumnFields::ColumnFields(const Surface &surface, const double gravity)
    : surface_(surface)
    , n_layers_(surface.space().basis(0, 2).n_functions())
    , weights_(make_vector())
  {
    // A wave's potential is g / w times its elevation. The errors of an iteration are short waves.
    const Tank  &tank    = surface.tank();
    const double area    = surface.area() / surface.layout().n_whole();
    const double spacing = tank.dimension == 3 ? std::sqrt(area) : area;
    const double frequency =
      angular_frequency(1. / spacing, tank.upper[2] - tank.lower[2], gravity);
    for (unsigned int field = 0; field < n_fields(); ++field)
      for (const unsigned int i : surface.layout().owned())
        weights_[field * size() + i] = field < n_layers_ ? 1. : gravity / frequency;
  }

  void ColumnFields::update_ghosts(ColumnVector &vector) const
  {
    surface_.layout().update_ghosts_of_fields(vector.begin(), n_fields());
  }

  double ColumnFields::weighted_product(const ColumnVector &a,
                                        const ColumnVector &b,
                                        std::size_t         start) const
  {
    const auto term = [&](const std::size_t i) {
      const Lanes weight = load_lanes(weights_.begin() + i);
      return (weight * load_lanes(a.begin() + i)) * (weight * load_lanes(b.begin() + i));
    };
    Lanes sum{}, other{};
    for (; start + 2 * n_lanes <= a.size(); start += 2 * n_lanes)
      {
        sum += term(start);
        other += term(start + n_lanes);
      }
    double result = sum_of_lanes(sum + other);
    for (; start < a.size(); ++start)
      result += weights_[start] * a[start] * weights_[start] * b[start];
    return result;
  }

  double ColumnFields::norm(const ColumnVector &vector) const
  {
    return std::sqrt(surface_.layout().sum(weighted_product(vector, vector)));
  }
} // namespace wave3d
