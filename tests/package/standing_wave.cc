// Steps a tank through half a period of its lowest mode, and prints the elevation at a wall.

#include <wave3d/analysis/simulation.h>

#include <iostream>

int main(int argc, char **argv)
{
  const dealii::Utilities::MPI::MPI_InitFinalize mpi(argc, argv, 1);
  try
    {
      wave3d::Parameters parameters;
      parameters.tank.depth              = 0.5;
      parameters.initial_state.elevation = "0.01 * sin(pi * x)";
      parameters.time.end                = M_PI / wave3d::angular_frequency(M_PI, 0.5, 9.81);
      parameters.time.step               = parameters.time.end / 100.;

      wave3d::Log           log(std::cout, std::cerr);
      const wave3d::Problem problem(parameters, MPI_COMM_WORLD, log);
      wave3d::Simulation    simulation(problem);
      simulation.start(problem.initial_state);
      while (!simulation.is_finished())
        simulation.advance();

      std::cout << simulation.elevation_at(0.5, 0.) << '\n';
      return 0;
    }
  catch (const std::exception &error)
    {
      std::cerr << error.what() << '\n';
      return 1;
    }
}
