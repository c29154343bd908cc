#include <wave3d/base/failure.h>
#include <wave3d/base/resources.h>

#include <deal.II/base/mpi.h>

#include <iostream>
#include <thread>

namespace wave3d
{
  namespace MPI = dealii::Utilities::MPI;

  FailureReporter::FailureReporter(const MPI_Comm communicator)
    : communicator_(MPI::duplicate_communicator(communicator))
  {
  }

  FailureReporter::~FailureReporter()
  {
    MPI_Comm_free(&communicator_);
  }

  void FailureReporter::report(const std::string &message, const int status) const
  {
    const unsigned int rank = MPI::this_mpi_process(communicator_);

    // Higher ranks wait longer, so that if several have failed one speaks for them.
    const double    patience = 5. + std::log2(1. + rank);
    const Stopwatch stopwatch;
    MPI_Request     request = MPI_REQUEST_NULL;
    MPI_Ibarrier(communicator_, &request);
    for (int all_are_here = 0;
         MPI_Test(&request, &all_are_here, MPI_STATUS_IGNORE) == MPI_SUCCESS && all_are_here == 0;)
      {
        if (stopwatch.seconds() > patience)
          {
            std::cerr << "Error on rank " + std::to_string(rank) + ": " + message << std::endl;
            MPI_Abort(communicator_, status);
          }
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
      }

    if (rank == 0)
      std::cerr << "Error: " + message << std::endl;
    // mpirun ends all ranks as soon as one exits, which must not cut the message off.
    MPI_Barrier(communicator_);
  }
} // namespace wave3d
