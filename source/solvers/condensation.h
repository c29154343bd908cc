#pragma once

#include "gathered_system.h"

namespace wave3d
{
  /**
   * One Cholesky factorization of K + shift M with the surface last. Its first columns solve the
   * interior problem for any shift, and its dense corner is the factor of S + shift M. So S is
   * known outright, and with it the answer at any other shift or frequency.
   *
   * The shift is that of a SurfaceResponse, which then needs no more. The first rank holds it all.
   */
  class Condensation
  {
  public:
    /// A dense matrix of the surface, column by column, of which the lower triangle counts.
    using Matrix = std::vector<double>;

    /// The volume must outlive this. Collective.
    explicit Condensation(const Volume &volume);

    const Volume         &volume() const { return system_.volume(); }
    const LocalLaplacian &laplacian() const { return system_.laplacian(); }

    /// S + shift M, for a shift of either sign. On the first rank only.
    Matrix surface_matrix(double shift) const;

    /// Its Cholesky factor for a positive shift, which is null on the other ranks. Collective.
    std::shared_ptr<const Matrix> surface_factor(double shift) const;

    /// Solve in the volume with such a factor, or without one under a fixed surface. Collective.
    void solve(VolumeVector &x, const VolumeVector &b, const Matrix *factor) const;

  private:
    GatheredSystem                    system_;
    double                            shift_;
    unsigned int                      n_surface_, n_interior_;
    std::unique_ptr<SupernodalFactor> factor_;
    std::shared_ptr<const Matrix>     corner_;
  };
} // namespace wave3d
