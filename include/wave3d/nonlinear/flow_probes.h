#pragma once

#include <wave3d/discretization/flow_point.h>
#include <wave3d/discretization/volume.h>
#include <wave3d/nonlinear/nonlinear_stepper.h>

namespace wave3d
{
  class WallLoads;
  struct PlanPoint;

  /**
   * Measures the present state of a NonlinearStepper. A number is this rank's part, which
   * SurfaceLayout::sum() completes. Calls that need the pressure are collective on a split surface.
   */
  class FlowProbes
  {
  public:
    /// The stepper must outlive this.
    explicit FlowProbes(NonlinearStepper &stepper);
    ~FlowProbes();

    /// Both stay where they are in the tank, unless a piston passes them and takes them along.
    double elevation(const Location &location);

    /// Less that at rest. It lies @p above the location by some height, and may be dry.
    double pressure(const Location &location, double above);

    /// The force or moment for one rigid motion, less that at rest.
    double load(const std::vector<Boundary> &kinds, unsigned int motion);

    /// The same on one of Tank::wall_groups.
    double load_on_group(unsigned int group, unsigned int motion);

    /// For this rank's cells. It holds until the next step.
    FlowSampler sampler();

    /// The coefficients of the potential, which belong to the moved mesh. Collective.
    VolumeVector potential(const Volume &volume) const;

  private:
    /// The point of the plan that now lies at a location. There is none on the other ranks.
    const PlanPoint *point_at(const Location &location);

    std::optional<std::size_t> own_face_over(Cell cell) const;

    Vector3 acceleration() const;

    NonlinearStepper          &stepper_;
    const Surface             &surface_;
    std::unique_ptr<WallLoads> walls_;

    /// This rank's own faces, in the order of their cells.
    std::vector<unsigned int> sorted_faces_;

    /// By cell and coordinates in the plan, with the piston's position that each was found for.
    using Place = std::tuple<Cell, double, double>;
    std::map<Place, std::pair<double, std::unique_ptr<PlanPoint>>> points_;

    std::optional<unsigned int>                             step_of_loads_;
    std::map<Boundary, std::array<double, n_rigid_motions>> loads_;

    /// For each group of walls, the step of its last loads, and those.
    std::map<unsigned int, std::pair<unsigned int, std::array<double, n_rigid_motions>>>
      group_loads_;
  };
} // namespace wave3d
