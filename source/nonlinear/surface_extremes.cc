#include "surface_extremes.h"

#include <wave3d/base/log.h>

namespace wave3d
{
  namespace
  {
    /// The largest value so far in each lane, and where it was.
    struct LaneMaximum
    {
      Lanes value = Lanes{} - std::numeric_limits<double>::max(), x{}, y{};

      void add(const Lanes candidate, const Lanes at_x, const Lanes at_y)
      {
        const auto is_larger = candidate > value;
        value                = is_larger ? candidate : value;
        x                    = is_larger ? at_x : x;
        y                    = is_larger ? at_y : y;
      }

      /// Value, x and y of the largest lane.
      std::array<double, 3> largest() const
      {
        std::array<double, 3> result{{value[0], x[0], y[0]}};
        for (unsigned int lane = 1; lane < n_lanes; ++lane)
          result = std::max(result, {{value[lane], x[lane], y[lane]}});
        return result;
      }
    };

    SurfaceExtremes::Extreme of_all_ranks(const LaneMaximum &maximum, const SurfaceLayout &layout)
    {
      std::array<double, 3> own = maximum.largest();
      if (!layout.is_split())
        return {own[0], own[1], own[2]};

      struct
      {
        double value;
        int    rank;
      } best{own[0],
             static_cast<int>(dealii::Utilities::MPI::this_mpi_process(layout.communicator()))};
      int status =
        MPI_Allreduce(MPI_IN_PLACE, &best, 1, MPI_DOUBLE_INT, MPI_MAXLOC, layout.communicator());
      AssertThrowMPI(status);
      status = MPI_Bcast(own.data(), own.size(), MPI_DOUBLE, best.rank, layout.communicator());
      AssertThrowMPI(status);
      return {own[0], own[1], own[2]};
    }
  } // namespace

  SurfaceExtremes::SurfaceExtremes(const LiquidIntegrals &integrals, const Surface &surface)
  {
    const PlanQuadrature &plan = integrals.plan();
    LaneMaximum           squares, shares;
    for (std::size_t batch = 0; batch < plan.n_batches(); ++batch)
      for (unsigned int q = 0; q < plan.n_points(); ++q)
        {
          const MovingPlan::Point at = integrals.moving_plan().at(integrals.points(), batch, q);
          const PlanValue        &elevation = integrals.elevation(batch, q);
          const Lanes             along_x = elevation.x / at.stretch, y = plan.places(batch)[q].y;
          squares.add(along_x * along_x + elevation.y * elevation.y, at.x, y);
          shares.add(-elevation.value / at.depth, at.x, y);
        }
    slope       = of_all_ranks(squares, surface.layout());
    slope.value = std::sqrt(slope.value);
    sinking     = of_all_ranks(shares, surface.layout());
  }

  std::string SurfaceExtremes::Extreme::place(const unsigned int dimension) const
  {
    return "x = " + brief_coordinate(x) + " m" +
           (dimension == 3 ? ", y = " + brief_coordinate(y) + " m" : "");
  }
} // namespace wave3d
