#include <wave3d/geometry/measures.h>

#include <deal.II/base/mpi.h>
#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  namespace
  {
    /// The integral of height^power times the upward part of the normal, over a kind of boundary.
    double integrate_upward(const Tank        &tank,
                            const Boundary     kind,
                            const unsigned int power,
                            const MPI_Comm     communicator)
    {
      // A seabed has the degree 4, and a collapsed triangle 5. Only rational charts need a fine
      // rule.
      const dealii::QGauss<1> coarse(3), fine(10);

      const unsigned int rank    = dealii::Utilities::MPI::this_mpi_process(communicator);
      const unsigned int n_ranks = dealii::Utilities::MPI::n_mpi_processes(communicator);
      std::size_t        n_faces = 0, count = 0;
      const auto         is_upright = [&](const Face &face) {
        return tank.layering != Layering::none && face.direction() != 2;
      };
      tank.for_each_face(kind, [&](const Face &face) { n_faces += is_upright(face) ? 0 : 1; });

      double                    sum = 0.;
      PointGrid                 grid;
      std::vector<Chart::Value> values;
      tank.for_each_face(kind, [&](const Face &face) {
        if (is_upright(face) || count++ * n_ranks / n_faces != rank)
          return;
        const bool is_plain = tank.layering == Layering::varying_depth || tank.has_simplices ||
                              tank.patches[face.cell.patch].chart->is_multilinear();
        const auto        &rule   = is_plain ? coarse : fine;
        const unsigned int across = face.direction();
        for (std::vector<double> &coordinates : grid)
          {
            coordinates.clear();
            for (const auto &point : rule.get_points())
              coordinates.push_back(point[0]);
          }
        grid[across].assign(1, face.side());
        tank.evaluate(face.cell, grid, values);

        double on_face = 0.;
        for (unsigned int q = 0; q < values.size(); ++q)
          {
            const auto &[position, tangents] = values[q];
            on_face += rule.weight(q % rule.size()) * rule.weight(q / rule.size()) *
                       (power == 0 ? 1. : position[2] - tank.surface_height()) *
                       cross_product_3d(tangents[(across + 1) % 3], tangents[(across + 2) % 3])[2];
          }
        sum += (2. * face.side() - 1.) * on_face;
      });
      return dealii::Utilities::MPI::sum(sum, communicator);
    }
  } // namespace

  double measure_volume(const Tank &tank, const MPI_Comm communicator)
  {
    // By the divergence theorem.
    const double on_walls = integrate_upward(tank, Boundary::wall, 1, communicator);
    return on_walls + integrate_upward(tank, Boundary::obstacle, 1, communicator);
  }

  double measure_area(const Tank &tank, const MPI_Comm communicator)
  {
    return integrate_upward(tank, Boundary::surface, 0, communicator);
  }

  std::vector<double> extent_of(const Tank &tank)
  {
    std::vector<double> sides(tank.dimension);
    for (unsigned int d = 0; d < tank.dimension; ++d)
      sides[d] = (tank.upper - tank.lower)[patch_direction(d, tank.dimension)];
    return sides;
  }
} // namespace wave3d
