#pragma once

#include <mpi.h>

#include <cstddef>
#include <exception>
#include <functional>
#include <string>
#include <vector>

namespace wave3d
{
  bool is_root(MPI_Comm communicator);

  /// Replace @p values by their sums over all ranks. Collective.
  void sum_in_place(double *values, std::size_t size, MPI_Comm communicator);

  /// The sum of @p value over the ranks before this one. Collective.
  std::size_t sum_before(std::size_t value, MPI_Comm communicator);

  /// The first of the ranks' texts that is not empty. Collective.
  std::string first_given(const std::string &text, MPI_Comm communicator);

  /// Give every rank the first rank's @p text. Collective.
  void broadcast(std::string &text, MPI_Comm communicator);

  /**
   * Run @p action on every rank. If it throws on any, all throw the error of the lowest such rank:
   * a KeyError or InputError as such, anything else as a RunError. Collective; @p action itself
   * must not be.
   */
  void together(MPI_Comm communicator, const std::function<void()> &action);

  /// Like together(), but only the first rank runs @p action.
  void on_root(MPI_Comm communicator, const std::function<void()> &action);

  /// The message of an exception, without the source lines and stack trace that deal.II adds.
  std::string describe(const std::exception_ptr &error);

  /// Where the share of @p rank starts when @p size items are dealt out evenly and in order.
  inline std::size_t
  share_start(const std::size_t size, const unsigned int rank, const unsigned int n_ranks)
  {
    return size * rank / n_ranks;
  }

  /// Where this rank's even share of @p size items starts, and where it ends.
  std::pair<std::size_t, std::size_t> own_share(std::size_t size, MPI_Comm communicator);
} // namespace wave3d
