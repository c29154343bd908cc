#include <wave3d/discretization/walls.h>
#include <wave3d/geometry/measures.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  using dealii::QGauss;

  std::vector<Point> corners_of(const Tank &tank, const Face &face)
  {
    std::vector<Point> corners;
    for_each_index({{2, 2, 2}}, [&](const Indices &at) {
      if (at[face.direction()] == face.side())
        corners.push_back(tank.evaluate(face.cell, Point(at[0], at[1], at[2])).position);
    });
    return corners;
  }

  bool lies_on_end(const Tank &tank, const Face &face, const unsigned int side)
  {
    if (tank.layering != Layering::none && face.direction() == 2)
      return false;
    const std::vector<Point> corners = corners_of(tank, face);
    return std::all_of(corners.begin(), corners.end(), [&](const Point &corner) {
      return std::abs(corner[0] - (side == 0 ? tank.lower : tank.upper)[0]) < 1e-7 * tank.size();
    });
  }

  std::vector<VolumeVector>
  rigid_loads(const Volume &volume, const std::vector<Face> &faces, const Point &center)
  {
    std::vector<VolumeVector> loads(n_rigid_motions, volume.make_vector());
    CellValues values(volume.function_space(), QGauss<1>(volume.function_space().degree() + 2));
    std::vector<unsigned int>                        numbers;
    std::array<std::vector<double>, n_rigid_motions> local;
    for (const Face &face : faces)
      {
        values.reinit(face);
        volume.function_space().face_unknowns(face, numbers);
        for (std::vector<double> &integrals : local)
          integrals.assign(numbers.size(), 0.);
        for (unsigned int q = 0; q < values.n_points(); ++q)
          {
            const Vector3 force  = values.normal(q) * values.weight(q);
            const Vector3 moment = cross_product_3d(values.position(q) - center, force);
            const std::vector<double> &shapes = values.values_at(q);
            for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
              {
                const double velocity =
                  (rigid::is_rotation(motion) ? moment : force)[rigid::axis_of(motion)];
                for (unsigned int i = 0; i < shapes.size(); ++i)
                  local[motion][i] += velocity * shapes[i];
              }
          }
        for (unsigned int i = 0; i < numbers.size(); ++i)
          {
            const unsigned int index = volume.local_index(numbers[i]);
            for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
              loads[motion].local_element(index) += local[motion][i];
          }
      }
    for (VolumeVector &load : loads)
      load.compress(dealii::VectorOperation::add);
    return loads;
  }

  std::vector<VolumeVector>
  rigid_loads(const Volume &volume, const std::vector<Boundary> &kinds, const Point &center)
  {
    return rigid_loads(volume, volume.faces(kinds), center);
  }

  std::vector<VolumeVector>
  rigid_loads(const Volume &volume, const WallGroup &group, const Point &center)
  {
    std::vector<Face> faces;
    for (const Face &face : volume.faces({Boundary::wall}))
      if (group.holds(face))
        faces.push_back(face);
    return rigid_loads(volume, faces, center);
  }

  EndWall::EndWall(const FunctionSpace &space)
  {
    const Tank &tank = space.tank();
    CellValues  values(space, QGauss<1>(4));
    double      area = 0., lowest_y = tank.upper[1], highest_y = tank.lower[1];
    tank.for_each_face(Boundary::wall, [&](const Face &face) {
      if (!lies_on_end(tank, face, 0))
        return;

      values.reinit(face);
      for (unsigned int q = 0; q < values.n_points(); ++q)
        area += values.weight(q);
      const auto tangents = tank.evaluate(face.cell, Point(0.5, 0.5, 0.5)).tangents;
      cell_length         = std::max(cell_length, std::abs(tangents[face.direction()][0]));
      for (const Point &corner : corners_of(tank, face))
        {
          lowest_y  = std::min(lowest_y, corner[1]);
          highest_y = std::max(highest_y, corner[1]);
        }
    });
    if (area > 0.)
      mean_depth = area / (highest_y - lowest_y);
  }

  VolumeVector paddle_load(const Volume &volume, const double hinge_depth)
  {
    const Tank  &tank = volume.tank();
    VolumeVector load = volume.make_vector();

    // Many points, because the hinge may lie inside a cell.
    CellValues                values(volume.function_space(),
                                     dealii::QIterated<1>(QGauss<1>(volume.function_space().degree() + 1), 4));
    std::vector<unsigned int> indices;
    for (const Face &face : volume.faces({Boundary::wall}))
      if (lies_on_end(tank, face, 0))
        {
          values.reinit(face);
          volume.local_indices(face.cell, indices);
          for (unsigned int q = 0; q < values.n_points(); ++q)
            {
              const double below    = tank.surface_height() - values.position(q)[2];
              const double velocity = std::max(0., 1. - below / hinge_depth);
              for (const unsigned int i : values.functions())
                load.local_element(indices[i]) -= velocity * values.value(i, q) * values.weight(q);
            }
        }
    load.compress(dealii::VectorOperation::add);
    return load;
  }

  double measure_volume(const Volume &volume)
  {
    return measure_volume(volume.tank(), volume.communicator());
  }

  double measure_area(const Surface &surface)
  {
    return measure_area(surface.tank(), surface.layout().communicator());
  }
} // namespace wave3d
