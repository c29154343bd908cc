#pragma once

#include <wave3d/base/linear_algebra.h>
#include <wave3d/base/vector_basis.h>

#include <functional>

namespace wave3d
{
  /**
   * Solves A x = b for one b after another, by generalized conjugate residuals.
   *
   * The directions of search are kept from one solve to the next, with their orthonormal images. So
   * each solve starts from the best combination of all that has been tried. When there is no more
   * room, the span of the latest solutions stays. Hard problems get more room, since restarts would
   * stall them. A vector is this rank's part. Collective.
   */
  class RecyclingSolver
  {
  public:
    using Vector = dealii::Vector<double>;

    /// Gives an x that about answers a residual, and A x. It need only cut that by some share.
    using Search =
      std::function<void(Vector &x, Vector &image, const Vector &residual, double share)>;

    RecyclingSolver(unsigned int n_unknowns,
                    unsigned int n_rows,
                    unsigned int capacity,
                    MPI_Comm     communicator);

    /**
     * The @p residual comes in as b, and its norm goes out as at most @p goal. Returns the
     * searches that it took. Throws a RunError if it does not get there.
     */
    unsigned int solve(Vector &x, Vector &residual, double goal, const Search &search);

    double norm(const Vector &rows) const;

  private:
    /// Take from an image what the basis has of it, and return those coefficients.
    VectorBasis::Coefficients take_known(Vector &image) const;

    /// Add the last search to the basis and to the solution, unless it brings nothing new.
    bool learn(Vector &residual);

    void keep_latest();

    MPI_Comm    communicator_;
    VectorBasis directions_, images_;
    Vector      direction_, image_;

    /// The size from which the basis is shrunk between two solves.
    unsigned int room_;

    /// The coefficients of the latest solutions, the newest first.
    std::deque<VectorBasis::Coefficients> latest_;
  };
} // namespace wave3d
