#include "made_mesh.h"

#include <wave3d/base/parallel.h>
#include <wave3d/input/text.h>

namespace wave3d::shapes
{
  void share_made_mesh(TankBuilder &builder, const std::function<std::string()> &make)
  {
    constexpr unsigned int       max_megabytes = 1024;
    const std::filesystem::path &saved         = builder.parameters.saved_mesh;
    on_root(builder.communicator, [&] {
      builder.tank.made_mesh = saved.empty() ? make() : read_text(saved, max_megabytes);
    });
    broadcast(builder.tank.made_mesh, builder.communicator);
  }
} // namespace wave3d::shapes
