#include "gmsh_session.h"

#ifdef WAVE3D_WITH_GMSH
namespace wave3d::drawing
{
  namespace
  {
    void throw_logged_error()
    {
      std::vector<std::string> lines;
      ::gmsh::logger::get(lines);
      for (const std::string &line : lines)
        if (starts_with(line, "Error") || contains(line, "No elements in"))
          throw MeshingError(printable(trim(line.substr(line.find(':') + 1))));
    }

  } // namespace

  GmshSession::GmshSession(const SizeFunction &sizes)
  {
    // The user's configuration files are scripts, and would also change the mesh.
    ::gmsh::initialize(0, nullptr, /*readConfigFiles*/ false);
    ::gmsh::option::setNumber("General.Terminal", 0);
    ::gmsh::option::setNumber("General.NumThreads", 1);

    // An exception could not leave Gmsh's OpenMP loops, so errors are taken from its log.
    ::gmsh::option::setNumber("General.AbortOnError", 1);
    ::gmsh::option::setNumber("Mesh.Renumber", 0);
    ::gmsh::option::setNumber("Mesh.MeshSizeFromPoints", 0);
    ::gmsh::option::setNumber("Mesh.MeshSizeExtendFromBoundary", 0);
    ::gmsh::logger::start();
    model::add("liquid");

    // From Gmsh 4.9 on, the size that it would choose itself follows, and must be kept to.
    model::mesh::setSizeCallback(
      [&sizes](int, int, const double x, const double y, const double z, const auto... own) {
        return std::min({sizes({x, y, z}), own...});
      });
  }

  GmshSession::~GmshSession()
  {
    ::gmsh::logger::stop();
    ::gmsh::finalize();
  }

  Tags generate(const int dimension, const int type)
  {
    model::mesh::generate(dimension);
    throw_logged_error();
    Tags elements, nodes;
    model::mesh::getElementsByType(type, elements, nodes);
    if (nodes.empty())
      throw MeshingError("no elements were made");
    return nodes;
  }

} // namespace wave3d::drawing
#endif
