#include <wave3d/analysis/program.h>
#include <wave3d/base/process.h>

#include <deal.II/base/mpi.h>

int main(int argc, char **argv)
{
  const wave3d::Stopwatch        since_start;
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  wave3d::prepare_process();

  // The libraries that deal.II starts would take our options for theirs.
  argc = 1;
  const dealii::Utilities::MPI::MPI_InitFinalize mpi(argc, argv, /*max_num_threads*/ 1);
  return wave3d::run_program(arguments, MPI_COMM_WORLD, since_start);
}
