#include <wave3d/base/errors.h>
#include <wave3d/discretization/walls.h>
#include <wave3d/nonlinear/piston_stretch.h>

#include "plan_geometry.h"

namespace wave3d
{
  namespace
  {
    /// The share's steepest slope over the length, and how far that may squeeze or draw a cell.
    constexpr double steepest_share = 15. / 8., greatest_strain = 0.7;

    /// The distance from the piston to the first wall or obstacle that does not run along x.
    double free_length(const Tank &tank)
    {
      double     nearest = tank.upper[0];
      const auto visit   = [&](const Face &face) {
        if (face.direction() == 2)
          return;
        Point coordinates;
        coordinates[face.direction()]     = face.side();
        const Point first                 = tank.evaluate(face.cell, coordinates).position;
        coordinates[1 - face.direction()] = 1.;
        const Point  second               = tank.evaluate(face.cell, coordinates).position;
        const double slack                = 1e-7 * tank.size();
        if (std::abs(first[1] - second[1]) > slack &&
            std::max(first[0], second[0]) > tank.lower[0] + slack)
          nearest = std::min({nearest, first[0], second[0]});
      };
      tank.for_each_face(Boundary::wall, visit);
      tank.for_each_face(Boundary::obstacle, visit);
      return nearest - tank.lower[0];
    }

    double farthest_displacement(const Signal &motion, const TimeParameters &time)
    {
      double farthest = 0.;
      try
        {
          const unsigned int stride = 1 + time.n_steps() / 50'000;
          for (unsigned int step = 0; step <= time.n_steps(); step += stride)
            farthest = std::max(farthest, std::abs(motion.displacement(step * time.step)));
        }
      catch (const KeyError &)
        {
          // The run will say where a formula is undefined. Until then it holds.
        }
      return farthest;
    }
  } // namespace

  PistonStretch::PistonStretch(const Tank &tank, const double length)
    : tank_(tank)
    , length_(length)
  {
    if (length == 0. || tank.layering != Layering::varying_depth)
      return;

    const Indices cells   = tank.n_cells(0);
    const double  dx      = (tank.upper[0] - tank.lower[0]) / cells[0];
    const double  dy      = (tank.upper[1] - tank.lower[1]) / cells[1];
    const auto    n_moved = std::min(static_cast<unsigned int>(length / dx) + 1, cells[0]);
    for_each_index({{n_moved, cells[1], 3}}, [&](const Indices &at) {
      slides_over_slope_ =
        slides_over_slope_ || std::abs(depth_at(tank.lower[0] + (at[0] + 0.1 + 0.4 * at[2]) * dx,
                                                tank.lower[1] + (at[1] + 0.5) * dy)[1]) > 1e-10;
    });
  }

  double PistonStretch::length_for(const Space          &space,
                                   const Wavemaker      &wavemaker,
                                   const TimeParameters &time)
  {
    if (!wavemaker.moves_wall)
      return 0.;

    // The stroke counts only if it is long, so that a run's end seldom changes its mesh.
    const double farthest = farthest_displacement(*wavemaker.motion, time);
    const double room     = free_length(space.tank());
    double       length   = std::max(6. * wavemaker.depth, 12. * EndWall(space).cell_length);
    while (length < std::min(6. * farthest, room))
      length *= 2.;
    length = std::min(length, room);
    if (steepest_share * farthest > greatest_strain * length)
      throw KeyError("Wavemaker/Kind",
                     "the piston moves by up to " + brief(farthest, 3) + " m, but the " +
                       brief(room, 3) + " m of free tank before it allow only " +
                       brief(greatest_strain * length / steepest_share, 3) + " m.");
    return length;
  }

  double PistonStretch::share(const double x) const
  {
    if (!moves(x))
      return 0.;
    const double u = (x - tank_.lower[0]) / length_;
    return 1. - u * u * u * (10. + u * (6. * u - 15.));
  }

  double PistonStretch::share_slope(const double x) const
  {
    if (!moves(x))
      return 0.;
    const double u = (x - tank_.lower[0]) / length_;
    return -30. * std::pow(u * (1. - u), 2) / length_;
  }

  bool PistonStretch::bears(const double displacement) const
  {
    return length_ == 0. ||
           steepest_share * std::abs(displacement) <= 1.1 * greatest_strain * length_;
  }

  double PistonStretch::at_rest(const double x, const double displacement) const
  {
    if (!moves(x))
      return x;

    // The strain is below 1, so this contracts.
    double rest = x;
    for (unsigned int iteration = 0; iteration < 200; ++iteration)
      if (const double next = std::max(x - displacement * share(rest), tank_.lower[0]);
          std::abs(std::exchange(rest, next) - next) < 1e-14 * length_)
        break;
    return rest;
  }

  std::array<double, 3> PistonStretch::depth_at(const double x, const double y) const
  {
    const Vector3      extent = tank_.upper - tank_.lower;
    const Point        at((x - tank_.lower[0]) / extent[0], (y - tank_.lower[1]) / extent[1], 0.);
    const PlanGeometry bed(tank_.patches[0].chart->evaluate(Point(std::max(at[0], 0.), at[1], 0.)),
                           tank_.surface_height());
    return {{bed.depth, at[0] < 0. ? 0. : bed.depth_x, bed.depth_y}};
  }
} // namespace wave3d
