#pragma once

#include <wave3d/base/ghost_exchange.h>
#include <wave3d/base/linear_algebra.h>
#include <wave3d/base/redistribution.h>
#include <wave3d/discretization/function_space.h>

#include <optional>

namespace wave3d
{
  /// With more unknowns than this, a surface is large: on several ranks none should have it whole.
  constexpr unsigned int large_surface = 40'000;

  /**
   * Which unknowns of the free surface this rank holds in a SurfaceVector, and how the ranks work
   * together on such vectors.
   *
   * A *whole* surface is held by every rank for itself, so its communicator is MPI_COMM_SELF and
   * nothing is ever sent. Of a *split* one a rank holds the unknowns that it owns, and around them
   * a rim of ghosts, which copy their owners' values. Code that takes its sums from here is right
   * in both cases. Calls that sum or send are collective on communicator().
   */
  class SurfaceLayout
  {
  public:
    /// A whole surface, from the ascending numbers that its unknowns have in the space.
    explicit SurfaceLayout(std::vector<unsigned int> numbers);

    /// A split surface, from those of the unknowns that this rank holds.
    SurfaceLayout(std::vector<unsigned int> numbers, const Share &share);

    bool     is_split() const { return exchange_.has_value(); }
    MPI_Comm communicator() const { return communicator_; }

    unsigned int n_held() const { return numbers_.size(); }
    unsigned int n_whole() const { return partitioner_->size(); }

    const std::vector<unsigned int> &numbers() const { return numbers_; }

    /// The inverse of numbers().
    unsigned int index_of(unsigned int number) const;

    /// The indices of the unknowns that this rank owns, ascending.
    const std::vector<unsigned int> &owned() const { return owned_; }

    double dot(const SurfaceVector &a, const SurfaceVector &b) const;

    /// The sum of a vector's entries.
    double total(const SurfaceVector &vector) const;

    /// These combine what each rank has found on its own part of the surface.
    void   sum(std::vector<double> &values) const;
    double sum(double value) const;
    double max(double value) const;

    /// The product with a matrix whose rows are complete for the owned unknowns.
    void multiply(SurfaceVector       &product,
                  const SurfaceMatrix &matrix,
                  const SurfaceVector &vector) const;

    /// Give the ghosts their owners' values. Unknown i has @p width from values[i * stride].
    void update_ghosts(double *values, unsigned int width = 1, unsigned int stride = 1) const;

    /// The same for several fields, one after another.
    void update_ghosts_of_fields(double *values, unsigned int n_fields) const;

    /// Add the ghosts of such fields to their owners' values. The ghosts keep theirs.
    void add_ghosts_of_fields(double *values, unsigned int n_fields) const;

    /// Replace each entry by its sum over the ranks that hold it.
    void add_up(SurfaceVector &vector) const;

    /// Set the ghosts to zero, so that a plain product with the vector is this rank's part of
    /// dot().
    void clear_ghosts(SurfaceVector &vector) const;

    /// The owned entries as a vector for deal.II's solvers, and back.
    DistributedVector make_packed() const { return DistributedVector(partitioner_); }
    void              pack(DistributedVector &packed, const SurfaceVector &vector) const;
    void              unpack(SurfaceVector &vector, const DistributedVector &packed) const;

    /// This rank's own_share() of the whole vector, whose order does not depend on the ranks.
    std::vector<double> to_stretch(const SurfaceVector &vector) const;
    SurfaceVector       from_stretch(const double *stretch) const;

    /// The vector as a whole surface would hold it, on every rank, and back.
    SurfaceVector to_whole(const SurfaceVector &vector) const;
    SurfaceVector from_whole(const SurfaceVector &whole) const;

  private:
    void make_partitioner();

    MPI_Comm                                                   communicator_ = MPI_COMM_SELF;
    std::vector<unsigned int>                                  numbers_, owned_;
    std::shared_ptr<const dealii::Utilities::MPI::Partitioner> partitioner_;
    std::optional<GhostExchange>                               exchange_;

    /// From the stretches to the owned unknowns.
    std::optional<Redistribution> stretches_;
  };
} // namespace wave3d
