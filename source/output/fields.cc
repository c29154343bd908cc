#include <wave3d/output/fields.h>

#include <deal.II/base/data_out_base.h>
#include <deal.II/base/quadrature_lib.h>

#include <sstream>

namespace wave3d
{
  namespace DataOutBase = dealii::DataOutBase;

  namespace
  {
    using VectorRanges =
      std::vector<std::tuple<unsigned int,
                             unsigned int,
                             std::string,
                             dealii::DataComponentInterpretation::DataComponentInterpretation>>;

    DataOutBase::VtkFlags vtk_flags()
    {
      DataOutBase::VtkFlags flags;
      flags.print_date_and_time = false;
      flags.compression_level   = decltype(flags.compression_level)::best_speed;
      return flags;
    }

    /// Each cell is drawn in as many parts each way as its degree.
    dealii::QIterated<1> drawing_points(const Space &space)
    {
      return {dealii::QTrapezoid<1>(), space.degree()};
    }

    /// The coordinate in space of a file's coordinate @p d.
    constexpr unsigned int in_space(const unsigned int d, const unsigned int dimension)
    {
      return dimension == 2 ? 2 * d : d;
    }

    /// A patch with the points of @p values and room for @p n_fields numbers at each.
    template <int dim, int spacedim>
    DataOutBase::Patch<dim, spacedim>
    make_patch(const CellValues &values, const unsigned int degree, const unsigned int n_fields)
    {
      DataOutBase::Patch<dim, spacedim> patch;
      patch.reference_cell       = dealii::ReferenceCells::get_hypercube<dim>();
      patch.n_subdivisions       = degree;
      patch.points_are_available = true;
      patch.data.reinit(n_fields + spacedim, values.n_points());
      for (unsigned int d = 0; d < spacedim; ++d)
        {
          for (unsigned int q = 0; q < values.n_points(); ++q)
            patch.data(n_fields + d, q) = values.position(q)[in_space(d, spacedim)];
          for (const unsigned int v : dealii::GeometryInfo<dim>::vertex_indices())
            {
              const unsigned int n = degree + 1;
              const unsigned int q = degree * (v % 2 + n * (v / 2 % 2 + n * (v / 4)));
              patch.vertices[v][d] = values.position(q)[in_space(d, spacedim)];
            }
        }
      return patch;
    }

    template <int dim, int spacedim>
    std::string to_vtu(const std::vector<DataOutBase::Patch<dim, spacedim>> &patches,
                       const std::vector<std::string>                       &names,
                       const VectorRanges                                   &vectors)
    {
      std::ostringstream text;
      DataOutBase::write_vtu(patches, names, vectors, vtk_flags(), text);
      return text.str();
    }

    template <int dim>
    std::string draw_surface(const Surface &surface, const std::vector<SurfaceField> &fields)
    {
      std::vector<DataOutBase::Patch<dim - 1, dim>> patches;
      patches.reserve(surface.n_faces());
      surface.for_each_face(drawing_points(surface.space()), [&](auto &values, auto *unknowns) {
        patches.push_back(
          make_patch<dim - 1, dim>(values, surface.space().degree(), fields.size()));
        for (unsigned int f = 0; f < fields.size(); ++f)
          for (unsigned int q = 0; q < values.n_points(); ++q)
            {
              const auto  &parts = fields[f].parts;
              const double first = value_at(parts[0], values, unknowns, q);
              patches.back().data(f, q) =
                parts.size() == 1 ? first
                                  : std::hypot(first, value_at(parts[1], values, unknowns, q));
            }
      });

      std::vector<std::string> names(fields.size());
      for (unsigned int f = 0; f < fields.size(); ++f)
        names[f] = fields[f].name;
      return to_vtu(patches, names, {});
    }

    std::vector<std::string> volume_names(const unsigned int dimension)
    {
      std::vector<std::string> names{"potential", "pressure"};
      names.resize(2 + dimension, "velocity");
      return names;
    }

    VectorRanges volume_vectors(const unsigned int dimension)
    {
      return {{2, 1 + dimension, "velocity",
               dealii::DataComponentInterpretation::component_is_part_of_vector}};
    }

    template <int dim>
    std::string draw_volume(const Volume &volume, const VolumeFields &fields)
    {
      CellValues           values(volume.space(), drawing_points(volume.space()));
      std::vector<double>  potential, pressure;
      std::vector<Vector3> gradients;

      std::vector<DataOutBase::Patch<dim, dim>> patches;
      patches.reserve(volume.cells().size());
      for (const Cell &cell : volume.cells())
        {
          values.reinit(cell);
          values.evaluate(volume.coefficients(cell, fields.pressure), pressure, gradients);
          values.evaluate(volume.coefficients(cell, fields.potential), potential, gradients);

          patches.push_back(make_patch<dim, dim>(values, volume.space().degree(), 2 + dim));
          auto &data = patches.back().data;
          for (unsigned int q = 0; q < values.n_points(); ++q)
            {
              const Vector3 velocity =
                gradients[q] -
                cross_product_3d(fields.angular_velocity, values.position(q) - fields.center);
              data(0, q) = potential[q];
              data(1, q) = pressure[q];
              for (unsigned int d = 0; d < dim; ++d)
                data(2 + d, q) = velocity[in_space(d, dim)];
            }
        }
      return to_vtu(patches, volume_names(dim), volume_vectors(dim));
    }
  } // namespace

  std::string surface_vtu(const Surface &surface, const std::vector<SurfaceField> &fields)
  {
    return surface.space().tank().dimension == 2 ? draw_surface<2>(surface, fields)
                                                 : draw_surface<3>(surface, fields);
  }

  std::string volume_vtu(const Volume &volume, const VolumeFields &fields)
  {
    return volume.space().tank().dimension == 2 ? draw_volume<2>(volume, fields)
                                                : draw_volume<3>(volume, fields);
  }

  std::string volume_pvtu(const unsigned int dimension, const std::vector<std::string> &pieces)
  {
    std::ostringstream text;
    DataOutBase::write_pvtu_record(text, pieces, volume_names(dimension), volume_vectors(dimension),
                                   vtk_flags());
    return text.str();
  }
} // namespace wave3d
