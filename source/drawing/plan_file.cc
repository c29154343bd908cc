#include <wave3d/drawing/plan_file.h>
#include <wave3d/input/text.h>

#include "file_bytes.h"
#include "mesher.h"
#include "outline.h"

namespace wave3d
{
  bool is_plan_mesh(const std::filesystem::path &file)
  {
    try
      {
        return contains(decode_text(drawing::first_bytes(file, 4096)), "$MeshFormat") ||
               lower_case(file.extension().string()) == ".msh";
      }
    catch (const InputError &)
      {
        // The reader will say what is wrong.
        return false;
      }
  }

  std::string mesh_outline(const std::filesystem::path &file,
                           const double                 scale,
                           const unsigned int           n_across,
                           Log                         &log)
  {
    using namespace drawing;
    constexpr double max_triangles = 1e6;

    const Outline outline = read_outline(file, scale, log);
    Box           box;
    double        area     = 0.;
    std::size_t   n_points = 0, n_islands = 0;
    for (const Ring &shore : outline.shores)
      {
        for (const Vec &point : shore)
          box.add(point);
        area += area_of(shore);
        n_points += shore.size();
        n_islands += area_of(shore) < 0. ? 1 : 0;
      }

    const std::string name = "Plan file " + printable(file.filename().string()) + ": ";
    log.info(name + "an outline of " + std::to_string(n_points) + " points with " +
             std::to_string(n_islands) + (n_islands == 1 ? " island, " : " islands, ") +
             brief(box.extent().x) + " x " + brief(box.extent().y) + " m, area " + brief(area) +
             " m^2");
    const auto enclosing = enclosing_rings(outline.shores);
    if (const std::size_t n_bodies =
          std::count(enclosing.begin(), enclosing.end(), std::vector<unsigned int>());
        n_bodies > 1)
      log.warn(name + "it has " + std::to_string(n_bodies) +
               " separate bodies of water. An island must lie within the outer shore.");

    // A triangle is cut into three cells, each about two thirds as wide.
    const double size = 1.5 * box.size() / n_across;
    if (const double count = area / (0.43 * size * size); count > max_triangles)
      throw KeyError("Tank/Cells", "would give about " + brief(count, 2) +
                                     " triangles; the limit is " + brief(max_triangles) +
                                     ". Use fewer with Tank/Refinements, which is also faster.");
    try
      {
        const CurvedMesh mesh = mesh_within(outline.shores, size);
        if (const double misfit = std::abs(mesh.measure() / area - 1.); misfit > 2e-3)
          log.warn(name + "the mesh is too coarse for the shore: its area is off by " +
                   brief(100. * misfit, 2) + " %. Use more Tank/Cells.");
        return mesh.as_gmsh_file(1., outline.origin);
      }
    catch (const InputError &error)
      {
        throw InputError(printable(file.string()) +
                         ": the outline cannot be meshed: " + error.what());
      }
  }
} // namespace wave3d
