#include <wave3d/geometry/soundings.h>

#include <deal.II/numerics/rtree.h>

namespace wave3d
{
  namespace
  {
    using PlanPoint = dealii::Point<2>;

    /// A flat piece of a wall that has liquid above it.
    struct FloorTriangle
    {
      std::array<Point, 3> corners;

      dealii::Tensor<1, 3> normal() const
      {
        return cross_product_3d(corners[1] - corners[0], corners[2] - corners[0]);
      }

      dealii::BoundingBox<2> plan_box() const
      {
        std::vector<PlanPoint> plan;
        for (const Point &corner : corners)
          plan.emplace_back(corner[0], corner[1]);
        dealii::BoundingBox<2> box(plan);
        box.extend(1e-6 * (box.side_length(0) + box.side_length(1)));
        return box;
      }

      /// Whether it lies straight above or below a position.
      bool covers(const Point &position) const
      {
        for (unsigned int i = 0; i < 3; ++i)
          if (cross_product_3d(corners[i] - position, corners[(i + 1) % 3] - position)[2] /
                normal()[2] <
              -1e-6)
            return false;
        return true;
      }
    };

    /// Cut one face of a patch into triangles, and keep those that face upwards into the liquid.
    void add_floor(const Tank                 &tank,
                   const Patch                &patch,
                   const unsigned int          face,
                   std::vector<FloorTriangle> &floor)
    {
      const unsigned int n = patch.chart->is_multilinear() ? 1 : tank.patches.size() > 100 ? 2 : 24;
      const auto         corner = [&](const unsigned int i, const unsigned int j) {
        Point parameters;
        parameters[face / 2]           = face % 2;
        parameters[(face / 2 + 1) % 3] = 1. * i / n;
        parameters[(face / 2 + 2) % 3] = 1. * j / n;
        return patch.chart->evaluate(parameters).position;
      };

      for (unsigned int j = 0; j < n; ++j)
        for (unsigned int i = 0; i < n; ++i)
          for (const FloorTriangle &triangle :
               {FloorTriangle{{{corner(i, j), corner(i + 1, j), corner(i + 1, j + 1)}}},
                FloorTriangle{{{corner(i, j), corner(i + 1, j + 1), corner(i, j + 1)}}}})
            if ((face % 2 == 0 ? 1. : -1.) * triangle.normal()[2] > 1e-6 * triangle.normal().norm())
              floor.push_back(triangle);
    }

    std::vector<Sounding> sound_walls(const Tank &tank, const std::vector<Face> &faces)
    {
      std::vector<FloorTriangle> floor;
      for (const Patch &patch : tank.patches)
        for (unsigned int face = 0; face < 6; ++face)
          if (patch.faces[face] == Boundary::wall || patch.faces[face] == Boundary::obstacle)
            add_floor(tank, patch, face, floor);

      std::vector<std::pair<dealii::BoundingBox<2>, unsigned int>> boxes;
      for (unsigned int i = 0; i < floor.size(); ++i)
        boxes.emplace_back(floor[i].plan_box(), i);
      const auto tree = dealii::pack_rtree(boxes);

      std::vector<Sounding> soundings;
      for (const Face &face : faces)
        {
          Point middle(0.5, 0.5, 0.5);
          middle[face.direction()] = face.side();
          const Point position     = tank.evaluate(face.cell, middle).position;
          boxes.clear();
          tree.query(boost::geometry::index::intersects(PlanPoint(position[0], position[1])),
                     std::back_inserter(boxes));

          // A point that the triangles miss lies between their chords and a round shore.
          Sounding nearest{0., std::numeric_limits<double>::max()};
          for (const auto &[box, i] : boxes)
            if (floor[i].covers(position))
              {
                const auto   normal = floor[i].normal();
                const double depth  = (position - floor[i].corners[0]) * normal / normal[2];
                if (depth > 0. && (nearest.depth == 0. || depth < nearest.depth))
                  nearest = {depth, std::hypot(normal[0], normal[1]) / std::abs(normal[2])};
              }
          soundings.push_back(nearest);
        }
      return soundings;
    }
  } // namespace

  std::vector<Sounding> take_soundings(const Tank &tank, const std::vector<Face> &faces)
  {
    if (tank.layering == Layering::none)
      return sound_walls(tank, faces);

    std::vector<Sounding> soundings;
    soundings.reserve(faces.size());
    for (const Face &face : faces)
      {
        Cell bottom     = face.cell;
        bottom.spans[2] = 0;
        soundings.push_back(
          {tank.surface_height() - tank.evaluate(bottom, Point(0.5, 0.5, 0.)).position[2], 0.});
      }
    return soundings;
  }
} // namespace wave3d
