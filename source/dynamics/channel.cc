#include <wave3d/discretization/walls.h>
#include <wave3d/dynamics/channel.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  namespace
  {
    constexpr unsigned int n_slices = 400;

    /// The least and the greatest of some numbers.
    struct Span
    {
      double low = std::numeric_limits<double>::infinity(), high = -low;

      void add(const double value)
      {
        low  = std::min(low, value);
        high = std::max(high, value);
      }
    };

    /// Spread an amount evenly over a span of x. A section gets what lies in the slice before it.
    void spread_over(std::vector<Channel::Section> &sections,
                     double Channel::Section::*member,
                     const Span               &span,
                     const double              amount)
    {
      const double start = sections.front().x, slice = sections[1].x - start;
      const double from = std::clamp((span.low - start) / slice, 0., n_slices - 1e-6);
      const double to   = std::clamp((span.high - start) / slice, from + 1e-6, 1. * n_slices);
      for (auto k = static_cast<unsigned int>(from); k < to; ++k)
        sections[k + 1].*member +=
          amount * (std::min(to, k + 1.) - std::max(from, 1. * k)) / (to - from);
    }
  } // namespace

  double Channel::Section::depth() const
  {
    return width > 1e-9 * std::sqrt(area) ? area / width : std::numeric_limits<double>::infinity();
  }

  Channel::Channel(const FunctionSpace &space)
    : is_periodic(space.tank().axis(0, 0).periodic)
  {
    const Tank  &tank   = space.tank();
    const double length = tank.upper[0] - tank.lower[0];
    for (unsigned int k = 0; k <= n_slices; ++k)
      sections.push_back({tank.lower[0] + length * k / n_slices});

    // By Gauss's theorem a section changes by the part of the walls that faces along x. So does the
    // surface's width by that of the waterline.
    CellValues values(space, dealii::QGauss<1>(2));
    double     volume = 0., surface_area = 0., frontal_area = 0.;
    const auto take_in = [&](const Face &face) {
      values.reinit(face);
      double facing = 0.;
      for (unsigned int q = 0; q < values.n_points(); ++q)
        {
          const Vector3 part = values.normal(q) * values.weight(q);
          facing += part[0];
          surface_area -= part[2];
          volume += part[2] * (values.position(q)[2] - tank.surface_height());
        }

      Span extent, waterline_x, waterline_y;
      for (const Point &corner : corners_of(tank, face))
        {
          extent.add(corner[0]);
          if (corner[2] > tank.surface_height() - 1e-7 * tank.size())
            {
              waterline_x.add(corner[0]);
              waterline_y.add(corner[1]);
            }
        }
      const double width = std::max(0., waterline_y.high - waterline_y.low);
      if (lies_on_end(tank, face, 0))
        {
          sections[0].area -= facing;
          sections[0].width += width;
        }
      else if (!lies_on_end(tank, face, 1))
        {
          frontal_area += std::abs(facing);
          spread_over(sections, &Section::area, extent, -facing);
          spread_over(sections, &Section::frontal_area, extent, std::abs(facing));
          if (width > 0.)
            spread_over(sections, &Section::width, waterline_x, -std::copysign(width, facing));
        }
    };
    tank.for_each_face(Boundary::wall, take_in);
    tank.for_each_face(Boundary::obstacle, take_in);
    is_uniform = frontal_area < 1e-9 * volume / length;

    double mean_area = 0., mean_width = 0.;
    for (unsigned int k = 1; k <= n_slices; ++k)
      {
        mean_area += (sections[k].area += sections[k - 1].area) / n_slices;
        mean_width += (sections[k].width += sections[k - 1].width) / n_slices;
      }
    for (unsigned int k = 0; k <= n_slices && is_periodic; ++k)
      {
        sections[k].area += volume / length - mean_area;
        sections[k].width += surface_area / length - mean_width;
      }
  }

  const Channel::Section &Channel::nearest(const double x) const
  {
    const double share = (x - end(0).x) / (end(1).x - end(0).x);
    return sections[std::lround(std::clamp(share, 0., 1.) * n_slices)];
  }
} // namespace wave3d
