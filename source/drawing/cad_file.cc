#include <wave3d/drawing/cad_file.h>
#include <wave3d/input/text.h>
#include <wave3d/mesh_file/up_axis.h>

#include "file_bytes.h"
#include "mesher.h"
#include "solid.h"

namespace wave3d
{
  namespace
  {
    using drawing::Solid;

    constexpr std::size_t max_cad_megabytes = 256;
    constexpr double      max_tetrahedra    = 2e6;

    /// Of the volume of a mesh, as a share of that of the liquid.
    constexpr double greatest_misfit = 2e-3;

    /// Readers of Gmsh files pass over sections that they do not know.
    const std::string lowest_point_section = "$LowestPoint\n";

    /// The content decides the format, never the name.
    std::unique_ptr<Solid> solid_in(const std::string &bytes, const unsigned int up_axis)
    {
      const std::string start = decode_text(std::string_view(bytes).substr(0, 4096));
      if (contains(start, "ISO-10303-21;") && contains(start, "HEADER"))
        {
          const std::string text = decode_text(bytes);
          return drawing::read_step(text.substr(text.find("ISO-10303-21;")), up_axis);
        }
      for (const std::string_view line : split(start, '\n'))
        if (line.size() >= 80 && starts_with(trim(line.substr(72)), "S") &&
            parse_number(trim(trim(line.substr(72)).substr(1))) == 1.)
          return drawing::read_iges(decode_text(bytes), up_axis);
      if (contains(start, "$MeshFormat"))
        throw InputError(
          "this is a Gmsh mesh. Name it in Tank/Mesh file, with Tank/Shape = mesh file");
      if (drawing::is_stl(bytes))
        return drawing::read_stl(bytes, up_axis);
      throw InputError("this is no STEP, IGES or STL file, or it is damaged. Other formats and "
                       "compressed files are not read, and scripts are never run");
    }

    /// A solid whose voids take most of its room is the tank's wall, not its inside. So is one
    /// that is thin all over, though a nozzle or an open top joins its two sides.
    void doubt_hollow(Solid &solid)
    {
      double voids = 0.;
      for (const drawing::Facets &shell : shells_of(solid.facets))
        voids -= std::min(0., volume_below(shell, solid.bounds.upper.z));

      // Twice the volume over the area is the thickness of a plate.
      double area = 0.;
      for (const drawing::Triangle &triangle : solid.facets.triangles)
        area += norm(normal_of(solid.facets.corners(triangle))) / 2.;
      const drawing::Vec extent = solid.bounds.extent();
      const double       of_box = 1. / (1. / extent.x + 1. / extent.y + 1. / extent.z);
      if (voids > solid.volume)
        solid.doubts.push_back(
          "the solid is hollow, and the liquid is put between its outer and "
          "its inner surface. If it is the tank's wall, export the inside alone.");
      else if (2. * solid.volume / area < 0.15 * of_box)
        solid.doubts.push_back("the solid is as thin as a shell, on average " +
                               brief(200. * solid.volume / area / solid.bounds.size(), 2) +
                               " % of its size, and the liquid is put into that shell. If it is "
                               "the tank's wall, export the inside alone.");
    }

    const Solid &read_solid(const std::filesystem::path &file, const unsigned int up_axis)
    {
      static std::unique_ptr<Solid>                             last;
      static std::tuple<std::size_t, std::size_t, unsigned int> last_source;

      const std::string bytes = drawing::first_bytes(file, (max_cad_megabytes << 20U) + 1);
      if (bytes.size() > max_cad_megabytes << 20U)
        throw InputError("the file is larger than the limit of " +
                         std::to_string(max_cad_megabytes) + " MiB");
      const std::tuple source(bytes.size(), std::hash<std::string>()(bytes), up_axis);
      if (!last || source != last_source)
        {
          last        = solid_in(bytes, up_axis);
          last_source = source;
          doubt_hollow(*last);
        }
      return *last;
    }

    /// How the drawing was taken, for the log and for messages about its size.
    std::string reading_of(const Solid &solid, const CadOptions &options, const double metres)
    {
      const drawing::Vec extent = solid.bounds.extent() * metres;
      return (solid.metres ? "its own unit (" + solid.stated_unit + ")"
                           : brief(metres) + " m per unit") +
             ", " + brief(extent.x) + " x " + brief(extent.y) + " x " + brief(extent.z) +
             " m with the file's " + up_axis_names().at(options.up_axis) + " up";
    }

    std::vector<std::string>
    doubts_about(const Solid &solid, const CadOptions &options, const double metres)
    {
      std::vector<std::string> doubts = solid.doubts;
      const double             size   = metres * solid.bounds.size();
      if (solid.metres && options.scale != 1.)
        doubts.push_back("Tank/Mesh scale has no effect, since the file states its unit, " +
                         solid.stated_unit + ".");
      if (solid.metres && size < 0.03)
        doubts.push_back("the tank is only " + brief(size) +
                         " m across. If the unit that the file " + "states, " + solid.stated_unit +
                         ", is wrong, export it again.");
      if (!solid.metres && metres == 1. && metres * solid.bounds.extent().z > 50.)
        doubts.push_back("the tank is " + brief(solid.bounds.extent().z) +
                         " m high. If it is drawn in millimetres, set Tank/Mesh scale = 0.001.");
      return doubts;
    }

    double level_in(const Solid &solid, const CadOptions &options, const double metres)
    {
      const double height = solid.bounds.extent().z, depth = options.depth / metres;
      if (options.fill)
        return *options.fill < 1. ? solid.level_of(*options.fill) : solid.bounds.upper.z;
      if (depth > (1. + 1e-6) * height)
        throw KeyError("Tank/Depth", "is " + brief_apart(options.depth, height * metres) +
                                       " m, but the tank is only " +
                                       brief_apart(height * metres, options.depth) + " m high (" +
                                       reading_of(solid, options, metres) +
                                       "). Set a smaller Tank/Depth, or Tank/Fill.");
      return depth < (1. - 1e-6) * height ? solid.bounds.lower.z + depth : solid.bounds.upper.z;
    }

    /// The walls that decide the sizes. The facets of a curved solid fall short of its very ends.
    drawing::Facets wetted_facets(const Solid &solid, const double level, const CadOptions &options)
    {
      const std::string key   = options.fill ? "Tank/Fill" : "Tank/Depth";
      drawing::Facets   walls = part_below(solid.facets, level);
      double            area  = 0.;
      for (const drawing::Triangle &triangle : walls.triangles)
        area -= normal_of(walls.corners(triangle)).z / 2.;

      const bool has_surface = area >= 1e-6 * std::pow(solid.bounds.size(), 2) &&
                               drawing::Box::around(walls.points).upper.z == level;
      if (level - solid.bounds.lower.z < 1e-4 * solid.bounds.extent().z ||
          (!has_surface && volume_below(solid.facets, level) < 0.01 * solid.volume))
        throw KeyError(key, "leaves too little liquid to mesh.");
      if (!has_surface)
        throw KeyError(key, "leaves no free surface: the liquid fills the tank up to its roof.");

      for (const drawing::Facets &shell : shells_of(walls))
        if (const auto box = drawing::Box::around(shell.points);
            box.upper.z < level && volume_below(shell, level) > 0.)
          throw KeyError(key, "fills the compartment around " + solid.place(box.middle()) +
                                " up to its roof, and it has no way to the rest of the liquid. "
                                "Lower the level, or remove the compartment from the drawing.");
      return walls;
    }

    /// The mesh keeps ever closer to the walls until it succeeds, and has about the right volume.
    drawing::CurvedMesh
    mesh_liquid(const Solid &solid, const double level, const drawing::CellSizes &sizes)
    {
      constexpr unsigned int             n_attempts = 4, n_for_volume = 3;
      const double                       volume = solid.volume_below(level);
      std::optional<drawing::CurvedMesh> best;
      double                             least_misfit = HUGE_VAL;
      std::string                        failure;
      for (unsigned int attempt = 0;
           attempt < (best ? n_for_volume : n_attempts) && least_misfit > greatest_misfit;
           ++attempt)
        try
          {
            drawing::CurvedMesh mesh = solid.mesh(level, sizes, attempt);
            mesh.untwist();
            if (const double misfit = std::abs(mesh.measure() / volume - 1.); misfit < least_misfit)
              {
                least_misfit = misfit;
                best         = std::move(mesh);
              }
          }
        catch (const drawing::MeshingError &error)
          {
            failure = error.what();
          }
      if (!best)
        throw InputError("the liquid cannot be meshed: " + failure +
                         ". Try other Tank/Cells, or a slightly different level");
      return std::move(*best);
    }

    std::string
    mesh_solid(const Solid &solid, const CadOptions &options, const std::string &name, Log &log)
    {
      const double metres = solid.metres.value_or(options.scale), cubic = std::pow(metres, 3);
      log.info(name + solid.format + ", " + reading_of(solid, options, metres) + ", holding " +
               brief(solid.volume * cubic) + " m^3");
      for (const std::string &doubt : doubts_about(solid, options, metres))
        log.warn(name + doubt);

      const double             level = level_in(solid, options, metres);
      const drawing::Facets    walls = wetted_facets(solid, level, options);
      const drawing::CellSizes sizes(walls, level, options.n_across);
      if (const double count = sizes.expected_count(walls, level); count > max_tetrahedra)
        throw KeyError("Tank/Cells", "would give about " + brief(count, 2) +
                                       " tetrahedra; the limit is " + brief(max_tetrahedra) + ".");

      const drawing::CurvedMesh mesh = mesh_liquid(solid, level, sizes);
      const double volume = solid.volume_below(level), misfit = mesh.measure() / volume - 1.;
      log.info("Liquid:  " + brief((level - solid.bounds.lower.z) * metres) + " m deep, " +
               brief(100. * volume / solid.volume, 5) + " % of the tank, in " +
               std::to_string(mesh.elements.size()) + " tetrahedra whose volume is off by " +
               brief(std::abs(misfit), 1));
      if (std::abs(misfit) > greatest_misfit)
        log.warn(name + "the mesh is too coarse for the walls: its volume is off by " +
                 brief(100. * std::abs(misfit), 2) + " %. Use more Tank/Cells.");
      if (const auto &gap = sizes.narrowest_gap())
        log.warn(name + "the mesh is too coarse for the gap of " + brief(gap->width * metres, 2) +
                 " m beside the edge at " + solid.place(gap->place) +
                 ". A wave that flows through it gets too short a period, by a per cent or far "
                 "more. Compare with more Tank/Cells.");
      return mesh.as_gmsh_file(metres) + lowest_point_section +
             exact_text(solid.bounds.lower.z * metres) + "\n$EndLowestPoint\n";
    }

    /// Read the file and work on its solid. All errors get a key.
    template <typename Action>
    auto
    with_solid(const std::filesystem::path &file, const CadOptions &options, const Action &action)
    {
      try
        {
          return action(read_solid(file, options.up_axis));
        }
      catch (const KeyError &)
        {
          throw;
        }
      catch (const InputError &error)
        {
          throw KeyError("Tank/CAD file", printable(file.string()) + ": " + error.what());
        }
    }
  } // namespace

  std::optional<double> lowest_point_in(const std::string_view mesh)
  {
    const std::size_t start = mesh.rfind(lowest_point_section);
    if (start == std::string_view::npos)
      return std::nullopt;
    const std::string_view rest = mesh.substr(start + lowest_point_section.size());
    return parse_number(rest.substr(0, rest.find('\n')));
  }

  std::string mesh_cad_file(const std::filesystem::path &file, const CadOptions &options, Log &log)
  {
    return with_solid(file, options, [&](const Solid &solid) {
      // Warnings are kept in checkpoints, so they leave out the folder, which may change.
      return mesh_solid(solid, options, "CAD file " + printable(file.filename().string()) + ": ",
                        log);
    });
  }

  void check_cad_level(const std::filesystem::path &file, const CadOptions &options)
  {
    with_solid(file, options, [&](const Solid &solid) {
      wetted_facets(solid, level_in(solid, options, solid.metres.value_or(options.scale)), options);
    });
  }
} // namespace wave3d
