#pragma once

#include <wave3d/base/log.h>

#include <mpi.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace wave3d
{
  class Deck;
  struct Tank;

  /// The deck's subsection Tank.
  struct TankParameters
  {
    std::string               shape           = "box";
    double                    length          = 1.;
    double                    width           = 1.;
    double                    depth           = 1.;
    double                    radius          = 0.5;
    double                    obstacle_radius = 0.2;
    std::vector<double>       center{0., 0.};
    std::vector<unsigned int> cells{8};
    unsigned int              refinements = 0;
    double                    grading     = 1.;
    std::vector<std::string>  periodic{"none"};
    std::string               bathymetry;
    std::filesystem::path     bathymetry_file;
    std::filesystem::path     mesh_file;
    double                    mesh_scale = 1.;
    std::string               up_axis    = "z";

    /// If set, the bathymetry holds bed heights, and the water stands at this height.
    std::optional<double> water_level;

    /// For a matrix of depths without coordinates. A spacing of 0 says that the file is none.
    std::vector<double> bathymetry_spacing{0.};
    std::vector<double> bathymetry_origin{0., 0.};

    /// Rounds of halving the cells on which the lowest modes have most error.
    unsigned int adaptive_refinements = 0;

    std::filesystem::path contour_file, plan_file, cad_file;

    /// If set, the share of a closed tank's volume that holds liquid, in place of the depth.
    std::optional<double> fill;

    /// Whether a mesh of triangles or tetrahedra stays as it is. No key: it follows from the basis.
    bool keeps_simplices = false;

    /// If set, a shape that makes its own mesh reads this one, which an earlier run has saved.
    std::filesystem::path saved_mesh;

    /// Give a sphere or horizontal cylinder the cells of release 1.0, to resume a run of that.
    bool has_first_round_mesh = false;

    void declare(Deck &deck);

    /// Whether the shape has a top, and so a volume of which Fill can be a share.
    bool is_closed() const;

    /// The keys that have no effect on the chosen shape.
    std::vector<std::string> unused_keys(unsigned int dimension) const;

    /// The key to name if there are too many cells.
    std::string size_key() const;
  };

  /// Build the tank that a deck describes. Throws an InputError if there is none. Every rank gets
  /// the same tank; those of the communicator share the checks of a seabed, and so must all call.
  Tank make_tank(const TankParameters &parameters,
                 unsigned int          dimension,
                 Log                  &log,
                 MPI_Comm              communicator = MPI_COMM_SELF);
} // namespace wave3d
