#pragma once

#include <deal.II/base/config.h>

#include <string>

// deal.II loads these libraries in any case, so using them adds nothing to the start of a run.
#if defined(DEAL_II_GMSH_WITH_API) && !defined(WAVE3D_WITHOUT_CAD)
#  define WAVE3D_WITH_GMSH
#endif
#if defined(DEAL_II_WITH_OPENCASCADE) && !defined(WAVE3D_WITHOUT_CAD)
#  define WAVE3D_WITH_OPENCASCADE
#endif

namespace wave3d::drawing
{
  /// For a message: why this build lacks a library, for which deal.II has the @p option.
  inline std::string why_missing([[maybe_unused]] const std::string &option)
  {
#ifdef WAVE3D_WITHOUT_CAD
    return "this wave3d was built with -DWAVE3D_CAD=OFF";
#else
    return "the deal.II of this wave3d was built without it (" + option + ")";
#endif
  }

  /// Keeps what libraries print off the standard output for as long as it lives.
  class Silence
  {
  public:
    Silence();
    ~Silence();

    Silence(const Silence &)            = delete;
    Silence &operator=(const Silence &) = delete;

  private:
    int output_;
  };
} // namespace wave3d::drawing
