#pragma once

// The reader of mesh files is a part of its own. Programs may include it by either name.
#include <wave3d/mesh_file/mesh_file.h>
