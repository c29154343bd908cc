#pragma once

#include <wave3d/base/log.h>
#include <wave3d/geometry/tank.h>
#include <wave3d/geometry/tank_parameters.h>

#include <mpi.h>

#include <map>
#include <optional>
#include <set>

namespace wave3d
{
  constexpr unsigned int max_cells_per_direction = 1'000'000;
  constexpr unsigned int max_cells               = 2'000'000'000;

  /// What the shapes have in common: making axes, and joining a few patches into a tank.
  class TankBuilder
  {
  public:
    TankBuilder(const TankParameters &parameters,
                unsigned int          dimension,
                Log                  &log,
                MPI_Comm              communicator = MPI_COMM_SELF);

    /// Tank/Center, at still-water level.
    Point center() const;

    /// The cell size at which the one number in Tank/Cells covers @p extent, if there is only one.
    std::optional<double> cell_size(double extent) const;

    /// The exact counts in Tank/Cells. @p meaning names them, for the message if they do not fit.
    Indices exact_counts(const std::string &meaning) const;

    /// The number of cells of about this size that covers @p extent.
    static unsigned int count(double extent, double cell_size);

    /// Set the box around the liquid. The extent in y counts in 3D only.
    void set_extent(double length, double width, double depth);

    /// Add an axis whose cells have these relative sizes before refinement, and return its number.
    unsigned int add_axis(const std::vector<double> &cell_sizes, double middle_weight = 1.);

    unsigned int add_uniform_axis(unsigned int n_cells, double middle_weight = 1.);

    /// An axis whose first cell is @p ratio times as long as its last.
    unsigned int add_graded_axis(unsigned int n_cells, double ratio);

    /// An axis that runs up to the free surface, with Tank/Surface grading.
    unsigned int add_vertical_axis(const unsigned int n_cells)
    {
      return add_graded_axis(n_cells, parameters.grading);
    }

    /// A uniform axis along y in 3D, and the absent one in 2D.
    unsigned int add_width_axis(unsigned int n_cells);

    /**
     * Add a patch, joined to the others wherever corners coincide. Its remaining faces are free
     * surface at still-water level and walls elsewhere. In a left-handed patch, direction 0 changes
     * places with @p partner.
     */
    Patch &add_patch(std::shared_ptr<const Chart> chart, Indices axes, unsigned int partner = 1);

    /// Throw a KeyError if there are more cells than wave3d can count.
    void check_size() const;

    const TankParameters &parameters;
    Log                  &log;

    /// The ranks that build this tank at the same time, and may share the work.
    const MPI_Comm communicator;

    Tank tank;

  private:
    unsigned int vertex_at(const Point &position);

    std::vector<Point> vertices_;

    /// Patch and face number, by sorted vertices.
    std::map<std::vector<unsigned int>, std::pair<unsigned int, unsigned int>> faces_;
  };

  /// One value of Tank/Shape.
  struct Shape
  {
    std::string name;

    /// Sets the extent, and adds the axes and the patches. Every rank must build the same tank.
    std::function<void(TankBuilder &)> build;

    bool exists_in_2d;

    /// The keys of the subsection Tank that it reads, beside Shape and the two kinds of
    /// refinements.
    std::set<std::string> keys;
  };

  /// Add a shape to those that Tank/Shape accepts. Call this on all ranks, before any deck is read.
  void add_shape(Shape shape);
} // namespace wave3d
