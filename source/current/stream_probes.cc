#include <wave3d/base/parallel.h>
#include <wave3d/current/stream_probes.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  StreamProbes::StreamProbes(const Stream &stream, Interior &interior, const Forcing &forcing)
    : stream_(stream)
    , interior_(interior)
    , forcing_(forcing)
  {
  }

  void StreamProbes::add(const VolumeVector &load, VolumeVector &carried, const double head)
  {
    carried.compress(dealii::VectorOperation::add);
    const auto of_paddle = [&](const VolumeVector &tested) {
      const std::vector<double> responses = forcing_.pressure_responses(tested);
      return responses.empty() ? 0. : responses[0];
    };
    Probe probe{interior_.condense(load).weights, interior_.condense(carried).weights,
                -dealii::Utilities::MPI::sum(head, stream_.volume.communicator()),
                of_paddle(carried), of_paddle(load)};

    const Surface &surface = stream_.volume.surface();
    surface.solve_mass(probe.of_weighted_rate);
    surface.layout().clear_ghosts(probe.of_weighted_rate);
    surface.layout().clear_ghosts(probe.of_potential);
    probes_.push_back(std::move(probe));
  }

  unsigned int StreamProbes::add_pressure(const Location &location)
  {
    const Volume &volume  = stream_.volume;
    VolumeVector  carried = volume.make_vector();
    double        head    = 0.;
    for (const Cell &cell : volume.cells())
      if (auto coordinates = coordinates_in(volume.tank(), cell, location))
        {
          // A chart may have no gradient on the very edge of a cell, as on the axis of a tank.
          for (unsigned int d = 0; d < 3; ++d)
            (*coordinates)[d] = std::clamp((*coordinates)[d], 1e-7, 1. - 1e-7);
          CellValues values(volume.function_space(), *coordinates);
          values.reinit(cell);
          std::vector<double>  unused;
          std::vector<Vector3> gradients;
          values.evaluate(volume.coefficients(cell, stream_.disturbance), unused, gradients);
          const Vector3 velocity = gradients[0] + Point(stream_.speed, 0., 0.);
          head += stream_.head(velocity);

          std::vector<unsigned int> indices;
          volume.local_indices(cell, indices);
          for (const unsigned int i : values.functions())
            carried.local_element(indices[i]) += velocity * values.gradient(i, 0);
        }
    add(volume.point_load(location), carried, head);
    return probes_.size() - 1;
  }

  unsigned int StreamProbes::add_loads(const std::vector<Face> &faces)
  {
    const Volume                       &volume = stream_.volume;
    const FunctionSpace                &space  = volume.function_space();
    std::vector<VolumeVector>           carried(n_rigid_motions, volume.make_vector());
    std::array<double, n_rigid_motions> heads{};
    CellValues                          values(space, dealii::QGauss<1>(space.degree() + 2));
    std::vector<unsigned int>           indices;
    std::vector<Vector3>                gradients;
    for (const Face &face : faces)
      {
        values.reinit(face);
        space.face_unknowns(face, indices);
        for (unsigned int &index : indices)
          index = volume.local_index(index);
        gradients.resize(indices.size());

        // The velocity across a face is known exactly, so only that along it is taken from the
        // potential.
        double crossing = 0.;
        if (stream_.current.passes_through(volume.tank(), face))
          crossing = stream_.current.speed_at(lies_on_end(volume.tank(), face, 0) ? 0 : 1);
        for (unsigned int q = 0; q < values.n_points(); ++q)
          {
            Vector3 along = Point(stream_.speed, 0., 0.);
            for (unsigned int i = 0; i < indices.size(); ++i)
              along += stream_.disturbance.local_element(indices[i]) *
                       (gradients[i] = values.gradient(values.functions()[i], q));
            along -= (along * values.normal(q)) * values.normal(q);

            const Vector3 force  = values.normal(q) * values.weight(q);
            const Vector3 moment = cross_product_3d(values.position(q) - forcing_.center(), force);
            for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
              {
                const double share =
                  (rigid::is_rotation(motion) ? moment : force)[rigid::axis_of(motion)];
                heads[motion] += share * (stream_.head(along) + crossing * crossing / 2.);
                for (unsigned int i = 0; i < indices.size(); ++i)
                  carried[motion].local_element(indices[i]) += share * (along * gradients[i]);
              }
          }
      }

    const std::vector<VolumeVector> loads = rigid_loads(volume, faces, forcing_.center());
    for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
      if (VolumeVector none = volume.make_vector(); exists_in(volume.tank().dimension, motion))
        add(loads[motion], carried[motion], heads[motion]);
      else
        add(none, none, 0.);
    return probes_.size() - n_rigid_motions;
  }

  double StreamProbes::own_part(const unsigned int probe, const Reading &reading) const
  {
    const Probe &weights  = probes_[probe];
    const double of_waves = -(weights.of_weighted_rate * reading.weighted_rate) -
                            weights.of_potential * reading.potential;
    if (!is_root(stream_.volume.surface().layout().communicator()))
      return of_waves;
    return of_waves + weights.steady + weights.of_paddle_velocity * reading.paddle_velocity +
           weights.of_paddle_acceleration * reading.paddle_acceleration;
  }
} // namespace wave3d
