#include <wave3d/base/parallel.h>
#include <wave3d/discretization/simplex_space.h>
#include <wave3d/output/fields.h>
#include <wave3d/output/files.h>
#include <wave3d/output/result_folder.h>

#include <deal.II/base/quadrature_lib.h>

#include "vtu.h"

namespace wave3d
{
  namespace
  {
    /// Each cell is drawn in as many parts each way as its degree.
    dealii::QIterated<1> drawing_points(const FunctionSpace &space)
    {
      return {dealii::QTrapezoid<1>(), space.degree()};
    }

    /// Whether single precision would lose more than a digit of the tank's own extent.
    bool is_far_from_origin(const Tank &tank)
    {
      for (unsigned int d = 0; d < 3; ++d)
        if (std::abs(tank.lower[d]) > 10. * (tank.upper[d] - tank.lower[d]))
          return true;
      return false;
    }

    /// Append a vector's three components as a file has them: in 2D, z is its y.
    template <typename Number>
    void
    append_vector(std::vector<Number> &values, const Vector3 &vector, const unsigned int dimension)
    {
      for (unsigned int d = 0; d < 3; ++d)
        values.push_back(d < dimension ? vector[patch_direction(d, dimension)] : 0.);
    }

    VtuFormat surface_format(const Surface &surface, const std::vector<SurfaceField> &fields)
    {
      VtuFormat format{{}, is_far_from_origin(surface.tank())};
      for (const SurfaceField &field : fields)
        format.fields.push_back({field.name, 1});
      return format;
    }

    VtuFormat volume_format(const bool has_double_points)
    {
      return {{{"velocity", 3}, {"potential", 1}, {"pressure", 1}}, has_double_points};
    }

    VtuPiece draw_surface(const Surface                     &surface,
                          const std::vector<SurfaceField>   &fields,
                          const std::optional<MovedSurface> &moved)
    {
      const unsigned int dimension = surface.tank().dimension;
      VtuPiece           piece{dimension - 1,
                     surface.function_space().degree(),
                     {},
                     std::vector<std::vector<float>>(fields.size())};
      surface.for_each_face(
        drawing_points(surface.function_space()), [&](auto &values, auto *unknowns) {
          for (unsigned int q = 0; q < values.n_points(); ++q)
            {
              Point position = values.position(q);
              if (moved)
                position = Point(moved->moved_x(position[0]), position[1],
                                 position[2] + value_at(moved->elevation, values, unknowns, q));
              append_vector(piece.points, position, dimension);
              for (unsigned int f = 0; f < fields.size(); ++f)
                {
                  const auto  &parts = fields[f].parts;
                  const double first = value_at(parts[0], values, unknowns, q);
                  if (parts.size() == 1)
                    {
                      piece.values[f].push_back(first);
                      continue;
                    }
                  const double second = value_at(parts[1], values, unknowns, q);
                  piece.values[f].push_back(fields[f].is_phase
                                              ? std::atan2(second, first) * 180. / M_PI
                                              : std::hypot(first, second));
                }
            }
        });
      return piece;
    }

    /// The flow in a cell that lies where it does at rest.
    std::vector<FlowPoint> flow_at_rest(const Volume       &volume,
                                        const VolumeFields &fields,
                                        const Cell         &cell,
                                        CellValues         &values)
    {
      std::vector<double>  potential, pressure;
      std::vector<Vector3> gradients;
      values.reinit(cell);
      values.evaluate(volume.coefficients(cell, fields.pressure), pressure, gradients);
      values.evaluate(volume.coefficients(cell, fields.potential), potential, gradients);

      std::vector<FlowPoint> points(values.n_points());
      for (unsigned int q = 0; q < points.size(); ++q)
        points[q] = {values.position(q),
                     gradients[q] - cross_product_3d(fields.angular_velocity,
                                                     values.position(q) - fields.center),
                     potential[q], pressure[q]};
      if (!fields.stream)
        return points;

      const auto [speed, disturbance, density] = *fields.stream;
      values.evaluate(volume.coefficients(cell, *disturbance), potential, gradients);
      for (unsigned int q = 0; q < points.size(); ++q)
        {
          const Vector3 steady = gradients[q] + Point(speed, 0., 0.);
          points[q].pressure -=
            density * (steady * points[q].velocity + (steady.norm_square() - speed * speed) / 2.);
          points[q].velocity += steady;
          points[q].potential += potential[q];
        }
      return points;
    }

    /// Give the first rank the values of all, one rank after another.
    template <typename Number>
    void join_on_root(std::vector<Number> &values, const MPI_Comm communicator)
    {
      const auto parts = dealii::Utilities::MPI::gather(communicator, values);
      values.clear();
      for (const std::vector<Number> &part : parts)
        values.insert(values.end(), part.begin(), part.end());
    }

    /**
     * Write this rank's piece of a drawing, unless it has no cells, on which some readers fail.
     * Then the first rank lists the pieces. Returns the name of that list.
     */
    std::string write_pieces(const std::filesystem::path        &folder,
                             const std::string                  &stem,
                             const VtuFormat                    &format,
                             const bool                          has_cells,
                             const std::function<std::string()> &draw,
                             const MPI_Comm                      communicator)
    {
      const std::filesystem::path file = stem + ".pvtu";
      together(communicator, [&] {
        if (has_cells)
          write_file(folder / ResultFolder::piece_of(
                                stem, dealii::Utilities::MPI::this_mpi_process(communicator)),
                     draw());
      });

      const auto writers = dealii::Utilities::MPI::gather(communicator, has_cells ? 1 : 0);
      on_root(communicator, [&] {
        std::vector<std::string> pieces;
        for (unsigned int writer = 0; writer < writers.size(); ++writer)
          if (writers[writer] == 1)
            pieces.push_back(std::filesystem::path(ResultFolder::piece_of(stem, writer))
                               .lexically_relative(file.parent_path()));
        write_file(folder / file, pvtu_text(format, pieces));
      });
      return file;
    }
  } // namespace

  std::string surface_vtu(const Surface                     &surface,
                          const std::vector<SurfaceField>   &fields,
                          const std::optional<MovedSurface> &moved)
  {
    return vtu_text(surface_format(surface, fields), draw_surface(surface, fields, moved));
  }

  std::string write_surface(const Volume                      &volume,
                            const std::vector<SurfaceField>   &fields,
                            const std::filesystem::path       &folder,
                            const std::string                 &stem,
                            const std::optional<MovedSurface> &moved)
  {
    const Surface  &surface      = volume.surface();
    const MPI_Comm  communicator = volume.communicator();
    const VtuFormat format       = surface_format(surface, fields);
    if (is_drawn_in_pieces(surface))
      return write_pieces(
        folder, stem, format, surface.n_faces() > 0,
        [&] { return surface_vtu(surface, fields, moved); }, communicator);

    VtuPiece piece{};
    if (surface.layout().is_split())
      {
        piece = draw_surface(surface, fields, moved);
        join_on_root(piece.points, communicator);
        for (std::vector<float> &values : piece.values)
          join_on_root(values, communicator);
      }
    on_root(communicator, [&] {
      write_file(folder / (stem + ".vtu"), surface.layout().is_split()
                                             ? vtu_text(format, piece)
                                             : surface_vtu(surface, fields, moved));
    });
    return stem + ".vtu";
  }

  bool is_drawn_in_pieces(const Surface &surface)
  {
    return surface.layout().is_split() && surface.layout().n_whole() > large_surface;
  }

  std::string volume_vtu(const Volume &volume, const VolumeFields &fields)
  {
    const unsigned int dimension = volume.tank().dimension;
    const auto         rule      = drawing_points(volume.function_space());
    const auto        *simplices = dynamic_cast<const SimplexSpace *>(&volume.function_space());
    CellValues values = simplices != nullptr ? CellValues(simplices->make_functions_at_nodes())
                                             : CellValues(volume.function_space(), rule);

    VtuPiece piece{dimension, volume.function_space().degree(), {}, {{}, {}, {}}};
    if (simplices != nullptr)
      piece.simplex_corners = simplices->basis().subdivision();
    for (const Cell &cell : volume.cells())
      for (const FlowPoint &point :
           fields.sample ? fields.sample(cell, rule) : flow_at_rest(volume, fields, cell, values))
        {
          append_vector(piece.points, point.position, dimension);
          append_vector(piece.values[0], point.velocity, dimension);
          piece.values[1].push_back(point.potential);
          piece.values[2].push_back(point.pressure);
        }
    return vtu_text(volume_format(is_far_from_origin(volume.tank())), piece);
  }

  std::string write_volume(const Volume                &volume,
                           const VolumeFields          &fields,
                           const std::filesystem::path &folder,
                           const std::string           &stem)
  {
    return write_pieces(
      folder, stem, volume_format(is_far_from_origin(volume.tank())), !volume.cells().empty(),
      [&] { return volume_vtu(volume, fields); }, volume.communicator());
  }

  std::string volume_pvtu(unsigned int /*dimension*/, const std::vector<std::string> &pieces)
  {
    return pvtu_text(volume_format(false), pieces);
  }
} // namespace wave3d
