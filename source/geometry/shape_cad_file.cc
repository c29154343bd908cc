#include <wave3d/base/errors.h>
#include <wave3d/drawing/cad_file.h>
#include <wave3d/geometry/fill.h>
#include <wave3d/mesh_file/up_axis.h>

#include "made_mesh.h"
#include "mesh_tank.h"
#include "shapes.h"

namespace wave3d
{
  namespace
  {
    CadOptions cad_options(const TankParameters &parameters)
    {
      return {parameters.mesh_scale, up_axis_named(parameters.up_axis), parameters.depth,
              parameters.fill, parameters.cells[0]};
    }
  } // namespace

  void check_fill_of_cad_file(const TankParameters &parameters)
  {
    try
      {
        check_cad_level(parameters.cad_file, cad_options(parameters));
      }
    catch (const KeyError &error)
      {
        // Building the tank will say what is wrong with the file itself.
        if (error.key() == "Tank/Fill")
          throw;
      }
  }

  void shapes::from_cad_file(TankBuilder &builder)
  {
    const TankParameters &parameters = builder.parameters;
    if (parameters.cad_file.empty())
      throw KeyError("Tank/Shape", "'cad file' needs a file name in Tank/CAD file.");
    if (parameters.cells.size() != 1)
      throw KeyError("Tank/Cells",
                     "needs one number for a CAD file: the cells across its surface.");

    share_made_mesh(builder, [&] {
      return mesh_cad_file(parameters.cad_file, cad_options(parameters), builder.log);
    });
    read_file_of("Tank/CAD file", [&] {
      from_mesh_bytes(builder, builder.tank.made_mesh, 1.,
                      parameters.saved_mesh.empty() ? "Its mesh, turned upright"
                                                    : "The saved mesh");
    });
    builder.tank.lower[2] = lowest_point_in(builder.tank.made_mesh).value_or(builder.tank.lower[2]);
  }
} // namespace wave3d
