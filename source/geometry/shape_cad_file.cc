#include <wave3d/base/errors.h>
#include <wave3d/drawing/cad_file.h>

#include "made_mesh.h"
#include "mesh_tank.h"
#include "shapes.h"

namespace wave3d::shapes
{
  void from_cad_file(TankBuilder &builder)
  {
    const TankParameters &parameters = builder.parameters;
    if (parameters.cad_file.empty())
      throw KeyError("Tank/Shape", "'cad file' needs a file name in Tank/CAD file.");
    if (parameters.cells.size() != 1)
      throw KeyError("Tank/Cells",
                     "needs one number for a CAD file: the cells across its surface.");

    const CadOptions options{parameters.mesh_scale,
                             static_cast<unsigned int>(std::string("xyz").find(parameters.up_axis)),
                             parameters.depth, parameters.fill, parameters.cells[0]};
    share_made_mesh(builder,
                    [&] { return mesh_cad_file(parameters.cad_file, options, builder.log); });
    read_file_of("Tank/CAD file", [&] {
      from_mesh_bytes(builder, builder.tank.made_mesh, 1.,
                      parameters.saved_mesh.empty() ? "Its mesh" : "The saved mesh");
    });
    builder.tank.lower[2] = lowest_point_in(builder.tank.made_mesh).value_or(builder.tank.lower[2]);
  }
} // namespace wave3d::shapes
