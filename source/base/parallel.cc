#include <wave3d/base/errors.h>
#include <wave3d/base/parallel.h>

#include <deal.II/base/mpi.h>

#include <sstream>

namespace wave3d
{
  using namespace dealii;

  bool is_root(const MPI_Comm communicator)
  {
    return Utilities::MPI::this_mpi_process(communicator) == 0;
  }

  void sum_in_place(double *values, const std::size_t size, const MPI_Comm communicator)
  {
    if (communicator == MPI_COMM_SELF)
      return;
    const int status = MPI_Allreduce(MPI_IN_PLACE, values, size, MPI_DOUBLE, MPI_SUM, communicator);
    AssertThrowMPI(status);
  }

  std::size_t sum_before(const std::size_t value, const MPI_Comm communicator)
  {
    std::uint64_t sum = value;
    if (communicator != MPI_COMM_SELF)
      {
        const int status = MPI_Scan(MPI_IN_PLACE, &sum, 1, MPI_UINT64_T, MPI_SUM, communicator);
        AssertThrowMPI(status);
      }
    return sum - value;
  }

  std::pair<std::size_t, std::size_t> own_share(const std::size_t size, const MPI_Comm communicator)
  {
    const unsigned int rank    = Utilities::MPI::this_mpi_process(communicator);
    const unsigned int n_ranks = Utilities::MPI::n_mpi_processes(communicator);
    return {share_start(size, rank, n_ranks), share_start(size, rank + 1, n_ranks)};
  }

  std::string first_given(const std::string &text, const MPI_Comm communicator)
  {
    const unsigned int n_ranks = Utilities::MPI::n_mpi_processes(communicator);
    if (n_ranks == 1)
      return text;
    const unsigned int first = Utilities::MPI::min(
      text.empty() ? n_ranks : Utilities::MPI::this_mpi_process(communicator), communicator);
    return first == n_ranks ? "" : Utilities::MPI::broadcast(communicator, text, first);
  }

  void broadcast(std::string &text, const MPI_Comm communicator)
  {
    text = Utilities::MPI::broadcast(communicator, text);
  }

  void together(const MPI_Comm communicator, const std::function<void()> &action)
  {
    if (communicator == MPI_COMM_SELF)
      return action();

    std::vector<std::string> failure; // kind, message, and for a KeyError the key
    try
      {
        action();
      }
    catch (const KeyError &error)
      {
        failure = {"key", std::string(error.what()).substr(error.key().size() + 2), error.key()};
      }
    catch (const InputError &error)
      {
        failure = {"input", error.what()};
      }
    catch (...)
      {
        failure = {"run", describe(std::current_exception())};
      }

    const unsigned int n_ranks = Utilities::MPI::n_mpi_processes(communicator);
    const unsigned int first   = Utilities::MPI::min(
        failure.empty() ? n_ranks : Utilities::MPI::this_mpi_process(communicator), communicator);
    if (first == n_ranks)
      return;

    failure = Utilities::MPI::broadcast(communicator, failure, first);
    if (failure[0] == "key")
      throw KeyError(failure[2], failure[1]);
    if (failure[0] == "input")
      throw InputError(failure[1]);
    throw RunError(failure[1]);
  }

  void on_root(const MPI_Comm communicator, const std::function<void()> &action)
  {
    together(communicator, [&] {
      if (is_root(communicator))
        action();
    });
  }

  std::string describe(const std::exception_ptr &error)
  {
    try
      {
        std::rethrow_exception(error);
      }
    catch (const ExceptionBase &exception)
      {
        std::ostringstream text;
        exception.print_info(text);
        return Utilities::trim(text.str());
      }
    catch (const std::bad_alloc &)
      {
        return "out of memory. Use more ranks on more nodes, or fewer Tank/Cells.";
      }
    catch (const std::exception &exception)
      {
        return exception.what();
      }
    catch (...)
      {
        return "a library failed without giving a reason.";
      }
  }
} // namespace wave3d
