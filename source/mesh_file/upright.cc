#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/mesh_file/up_axis.h>

#include "steps.h"

namespace wave3d::gmsh
{
  namespace
  {
    /// The axis of the file across which a plane mesh lies.
    std::optional<unsigned int> normal_axis(const Bounds &bounds)
    {
      for (const unsigned int d : {2U, 1U, 0U})
        if (bounds.is_flat(d))
          return d;
      return std::nullopt;
    }

    /// A mesh in the x-y plane has y up unless x is asked for, since Gmsh draws in that plane.
    std::optional<Frame> frame_of_section(const unsigned int normal, const unsigned int up_axis)
    {
      const unsigned int up = normal == 2 && up_axis == 2 ? 1 : up_axis;
      if (up == normal)
        return std::nullopt;
      return Frame{{3 - normal - up, up, normal}, {1., 1., 0.}};
    }

    std::string plane_across(const unsigned int normal)
    {
      return std::array{"y-z", "x-z", "x-y"}[normal];
    }

    Frame frame_in_2d(const Bounds &bounds, const unsigned int up_axis)
    {
      const std::optional<unsigned int> normal = normal_axis(bounds);
      if (!normal)
        throw InputError("a 2D mesh must lie in the x-y, x-z or y-z plane, but this one spans " +
                         brief({bounds.extent(0), bounds.extent(1), bounds.extent(2)}) +
                         " in x, y and z");
      const std::optional<Frame> frame = frame_of_section(*normal, up_axis % 3);
      if (!frame)
        throw InputError("the mesh lies in the " + plane_across(*normal) +
                         " plane, so with Tank/Up axis = " + up_axis_names()[up_axis] +
                         " it is level, like a plan. A 2D mesh must be a vertical section");
      return *frame;
    }
  } // namespace

  std::string
  readings_of_plane_mesh(const Mesh &mesh, const unsigned int up_axis, const double scale)
  {
    const Bounds                      bounds(mesh.nodes);
    const std::optional<unsigned int> normal = normal_axis(bounds);
    if (!normal)
      return "";

    std::string text = "They lie in the " + plane_across(*normal) +
                       " plane. If this is a plan, seen from above: name it in Tank/Plan file, "
                       "with Tank/Shape = plan. ";
    if (const auto frame = frame_of_section(*normal, up_axis % 3))
      text += "Only if it is a vertical section, " + brief(scale * bounds.extent(frame->axes[0])) +
              " m long and " + brief(scale * bounds.extent(frame->axes[1])) + " m deep with " +
              (up_axis > 2 ? "-" : "") + "xyz"[frame->axes[1]] + " up, set Dimension = 2. ";
    return text + "If it is one face of a volume: ";
  }

  void turn_upright(Mesh &mesh, const unsigned int up_axis)
  {
    // These are rotations, so that a tank does not become its mirror image.
    const std::array<Frame, 3> frames_in_3d{
      {{{1, 2, 0}, {1., 1., 1.}}, {{0, 2, 1}, {1., -1., 1.}}, {{0, 1, 2}, {1., 1., 1.}}}};

    mesh.file_bounds = Bounds(mesh.nodes);
    mesh.frame =
      mesh.dimension == 3 ? frames_in_3d[up_axis % 3] : frame_in_2d(mesh.file_bounds, up_axis);

    // A negative axis adds half a turn about the tank's x.
    for (unsigned int d = 1; d < 3 && up_axis > 2; ++d)
      mesh.frame.factors[d] *= -1.;
    for (Point &node : mesh.nodes)
      {
        const Point in_file = node;
        for (unsigned int d = 0; d < 3; ++d)
          node[d] = mesh.frame.factors[d] * in_file[mesh.frame.axes[d]] + 0.; // Avoids -0.
      }
  }
} // namespace wave3d::gmsh
