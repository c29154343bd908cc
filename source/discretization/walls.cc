#include <wave3d/discretization/walls.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  using dealii::QGauss;

  namespace
  {
    std::vector<Point> corners_of(const Tank &tank, const Face &face)
    {
      std::vector<Point> corners;
      for_each_index({{2, 2, 2}}, [&](const Indices &at) {
        if (at[face.direction()] == face.side())
          corners.push_back(tank.evaluate(face.cell, Point(at[0], at[1], at[2])).position);
      });
      return corners;
    }

    bool lies_on_end_wall(const Tank &tank, const Face &face)
    {
      const std::vector<Point> corners = corners_of(tank, face);
      return std::all_of(corners.begin(), corners.end(), [&](const Point &corner) {
        return corner[0] < tank.lower[0] + 1e-7 * tank.size();
      });
    }
  } // namespace

  std::vector<VolumeVector>
  rigid_loads(const Volume &volume, const std::vector<Boundary> &kinds, const Point &center)
  {
    std::vector<VolumeVector> loads(n_rigid_motions, volume.make_vector());
    CellValues                values(volume.space(), QGauss<1>(volume.space().degree() + 2));
    std::vector<unsigned int> indices;
    for (const Face &face : volume.faces(kinds))
      {
        values.reinit(face);
        volume.local_indices(face.cell, indices);
        for (unsigned int q = 0; q < values.n_points(); ++q)
          {
            const Vector3 force  = values.normal(q) * values.weight(q);
            const Vector3 moment = cross_product_3d(values.position(q) - center, force);
            for (const unsigned int i : values.functions())
              for (unsigned int d = 0; d < 3; ++d)
                {
                  loads[d].local_element(indices[i]) += values.value(i, q) * force[d];
                  loads[3 + d].local_element(indices[i]) += values.value(i, q) * moment[d];
                }
          }
      }
    for (VolumeVector &load : loads)
      load.compress(dealii::VectorOperation::add);
    return loads;
  }

  EndWall::EndWall(const Space &space)
  {
    const Tank &tank = space.tank();
    CellValues  values(space, QGauss<1>(4));
    double      area = 0., lowest_y = tank.upper[1], highest_y = tank.lower[1];
    for (const Face &face : tank.faces(Boundary::wall))
      if (lies_on_end_wall(tank, face))
        {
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
        }
    if (area > 0.)
      mean_depth = area / (highest_y - lowest_y);
  }

  VolumeVector paddle_load(const Volume &volume, const double hinge_depth)
  {
    const Tank  &tank = volume.space().tank();
    VolumeVector load = volume.make_vector();

    // Many points, because the hinge may lie inside a cell.
    CellValues                values(volume.space(),
                                     dealii::QIterated<1>(QGauss<1>(volume.space().degree() + 1), 4));
    std::vector<unsigned int> indices;
    for (const Face &face : volume.faces({Boundary::wall}))
      if (lies_on_end_wall(tank, face))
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
    // By the divergence theorem, so that a rule fine enough for rational charts stays cheap.
    const Tank &tank = volume.space().tank();
    CellValues  values(volume.space(), QGauss<1>(10));
    double      sum = 0.;
    for (const Face &face : volume.faces({Boundary::wall, Boundary::obstacle}))
      if (const bool is_upright = tank.layering != Layering::none && face.direction() != 2;
          !is_upright)
        {
          values.reinit(face);
          for (unsigned int q = 0; q < values.n_points(); ++q)
            sum += (values.position(q)[2] - tank.surface_height()) * values.normal(q)[2] *
                   values.weight(q);
        }
    return dealii::Utilities::MPI::sum(sum, volume.communicator());
  }

  double measure_area(const Surface &surface)
  {
    double area = 0.;
    surface.for_each_face(QGauss<1>(10), [&](const CellValues &values, const unsigned int *) {
      for (unsigned int q = 0; q < values.n_points(); ++q)
        area += values.weight(q);
    });
    return area;
  }
} // namespace wave3d
