#include <wave3d/current/stream.h>
#include <wave3d/discretization/walls.h>
#include <wave3d/solvers/surface_response.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  namespace
  {
    double sum_of_entries(const VolumeVector &vector)
    {
      return vector.mean_value() * vector.size();
    }

    /// The matrix of (w, velocity . grad u) or its transpose, with the rim's faces.
    template <typename Velocity>
    SurfaceMatrix
    assemble_advection(const Surface &surface, const bool is_transposed, const Velocity &velocity)
    {
      SurfaceMatrix                                matrix(surface.mass().get_sparsity_pattern());
      CellValues                                   values(surface.function_space(),
                                                          dealii::QGauss<1>(surface.function_space().degree() + 1));
      std::vector<dealii::types::global_dof_index> rows;
      std::vector<double>                          carried;
      dealii::FullMatrix<double>                   local;
      const UnknownLists                          &lists = surface.face_unknowns();
      for (std::size_t f = 0; f < surface.faces().size(); ++f)
        {
          values.reinit(surface.faces()[f]);
          const unsigned int *unknowns = &lists.unknowns[lists.starts[f]];
          const unsigned int  n        = values.functions().size();
          local.reinit(n, n);
          carried.resize(n);
          for (unsigned int q = 0; q < values.n_points(); ++q)
            {
              const Vector3 along =
                values.weight(q) * velocity(values, unknowns, q) * values.to_gradient(q);
              for (unsigned int j = 0; j < n; ++j)
                carried[j] = along * values.slopes(values.functions()[j], q);
              const std::vector<double> &shapes = values.values_at(q);
              const double              *left   = is_transposed ? carried.data() : shapes.data();
              const double              *right  = is_transposed ? shapes.data() : carried.data();
              for (unsigned int i = 0; i < n; ++i)
                for (unsigned int j = 0; j < n; ++j)
                  local(i, j) += left[i] * right[j];
            }
          rows.assign(unknowns, unknowns + n);
          matrix.add(rows, local);
        }
      return matrix;
    }
  } // namespace

  Stream::Stream(const Current &current, Interior &interior, const double tolerance)
    : current(current)
    , volume(interior.method().volume())
    , speed(current.speed_at(current.level_end))
    , wall_load(volume.make_vector())
    , disturbance(volume.make_vector())
    , surface_disturbance(volume.surface().make_vector())
    , far_inflow(surface_disturbance)
  {
    if (current.channel.is_uniform)
      {
        disturbance.update_ghost_values();
        return;
      }

    // The disturbance takes back what the uniform flow would pass through the walls, and makes up
    // the discharge through each end.
    const std::vector<Face> walls  = volume.faces({Boundary::wall, Boundary::obstacle});
    const VolumeVector      facing = rigid_loads(volume, walls, Point())[rigid::surge];
    wall_load.equ(-speed, facing);
    for (unsigned int side = 0; side < 2 && !current.channel.is_periodic; ++side)
      {
        std::vector<Face> faces;
        std::copy_if(walls.begin(), walls.end(), std::back_inserter(faces),
                     [&](const Face &face) { return lies_on_end(volume.tank(), face, side); });
        VolumeVector through = rigid_loads(volume, faces, Point())[rigid::surge];
        wall_load.add(current.discharge / std::abs(sum_of_entries(through)), through);
        if (side != current.level_end && current.far_level != 0. && !current.is_nonlinear)
          far_inflow = interior.condense(through /= sum_of_entries(through)).weights;
      }

    // What quadrature leaves of the sum would fill or drain the tank.
    const Surface &surface = volume.surface();
    volume.add(wall_load, -sum_of_entries(wall_load) / surface.area(), surface.areas());

    const Interior::Condensed condensed = interior.condense(wall_load);
    interior.release();
    surface_disturbance =
      SurfaceResponse(interior.method(), tolerance).solve_neumann(condensed.weights);
    disturbance = interior.extend(surface_disturbance);
    disturbance += condensed.response;

    if (current.channel.is_periodic)
      {
        // The discharge is the integral of the velocity over the liquid, over the tank's length.
        const double length = volume.tank().upper[0] - volume.tank().lower[0];
        const double factor =
          current.discharge * length / (speed * measure_volume(volume) + facing * disturbance);
        speed *= factor;
        wall_load *= factor;
        disturbance *= factor;
        surface_disturbance *= factor;
      }
    disturbance.update_ghost_values();
  }

  Vector3 Stream::velocity(const CellValues   &values,
                           const unsigned int *unknowns,
                           const unsigned int  q) const
  {
    Vector3 slopes;
    for (const unsigned int function : values.functions())
      slopes += surface_disturbance[*unknowns++] * values.slopes(function, q);
    const Vector3 gradient = values.to_gradient(q) * slopes;
    return Point(speed + gradient[0], gradient[1], 0.);
  }

  SurfaceMatrix Stream::advection(const bool is_transposed) const
  {
    if (current.channel.is_uniform)
      return uniform_advection(is_transposed);
    return assemble_advection(volume.surface(), is_transposed,
                              [&](const CellValues &values, const unsigned int *unknowns,
                                  const unsigned int q) { return velocity(values, unknowns, q); });
  }

  SurfaceMatrix Stream::uniform_advection(const bool is_transposed) const
  {
    return assemble_advection(volume.surface(), is_transposed,
                              [&](const CellValues &, const unsigned int *, unsigned int) {
                                return Vector3(Point(speed, 0., 0.));
                              });
  }
} // namespace wave3d
