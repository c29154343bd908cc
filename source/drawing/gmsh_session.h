#pragma once

#include "libraries.h"

#ifdef WAVE3D_WITH_GMSH
#  include <wave3d/input/text.h>

#  include <gmsh.h>

#  include "mesher.h"

// Starting Gmsh, catching its errors, and fetching its meshes.
namespace wave3d::drawing
{
  namespace model = ::gmsh::model;
  using Tags      = std::vector<std::size_t>;

  /// Gmsh from its start to its end. The sizes must outlive this.
  struct GmshSession
  {
    explicit GmshSession(const SizeFunction &sizes);
    ~GmshSession();

    GmshSession(const GmshSession &)            = delete;
    GmshSession &operator=(const GmshSession &) = delete;
  };

  /// Do something in a session. What Gmsh throws becomes a MeshingError.
  template <typename Action>
  auto with_gmsh(const SizeFunction &sizes, const Action &action)
  {
    const Silence     silence;
    const GmshSession session(sizes);
    try
      {
        return action();
      }
    catch (const std::string &message)
      {
        throw MeshingError(printable(message));
      }
    catch (const std::runtime_error &error)
      {
        throw MeshingError(printable(error.what()));
      }
  }

  /// Gives the nodes of Gmsh's elements numbers in a list of points.
  class NodeNumbers
  {
  public:
    explicit NodeNumbers(std::vector<Vec> &points)
      : points_(points)
    {
      Tags                tags;
      std::vector<double> xyz, parameters;
      model::mesh::getNodes(tags, xyz, parameters, -1, -1, false, false);
      for (std::size_t i = 0; i < tags.size(); ++i)
        positions[tags[i]] = {xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]};
    }

    unsigned int operator()(const std::size_t tag)
    {
      const auto [entry, is_new] = known.try_emplace(tag, points_.size());
      if (is_new)
        points_.push_back(positions.at(tag));
      return entry->second;
    }

    std::map<std::size_t, Vec>          positions;
    std::map<std::size_t, unsigned int> known;

  private:
    std::vector<Vec> &points_;
  };

  /// Mesh the model, and return the nodes of its elements of one type.
  Tags generate(int dimension, int type);
} // namespace wave3d::drawing
#endif
