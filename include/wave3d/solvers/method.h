#pragma once

#include <wave3d/base/linear_algebra.h>

#include <limits>
#include <memory>
#include <string>
#include <vector>

namespace wave3d
{
  class Volume;

  /// As a shift: the free surface is held at zero. Its rows of the right-hand side must be zero.
  constexpr double fixed_surface = std::numeric_limits<double>::infinity();

  /// Solves (K + shift M) x = b for one positive shift. Collective.
  class ShiftedSolver
  {
  public:
    virtual ~ShiftedSolver() = default;

    /**
     * Overwrite @p x with a solution whose residual is at most @p tolerance times @p b, and return
     * the iterations that it took. Throws a RunError on all ranks if it finds none.
     */
    virtual unsigned int solve(VolumeVector &x, const VolumeVector &b, double tolerance) const = 0;

    /**
     * If the solver can do that without the volume, give the solution on the free surface for a
     * @p load that is zero below it, and return true.
     */
    virtual bool solve_on_surface(SurfaceVector & /*x*/, const SurfaceVector & /*load*/) const
    {
      return false;
    }

    /// Whether the solution is exact but for rounding, whatever the tolerance.
    virtual bool is_exact() const = 0;

    /// The matrix times the last solution, if the solver has that at no cost, and else null.
    virtual const VolumeVector *last_product() const { return nullptr; }
  };

  /**
   * The potential phi of the liquid as it is stepped in time. Only its free surface is loaded, and
   * only its free surface is seen, so a method need not keep the rest. Collective.
   */
  class PotentialStepper
  {
  public:
    virtual ~PotentialStepper() = default;

    /// Start from a field that is discretely harmonic.
    virtual void set(const VolumeVector &field) = 0;

    /**
     * Solve (K + shift M) d = load - K phi, add 2 d to phi, and give d on the surface.
     *
     * The residual is orthogonal to d and to the constant, however inexact the solver. That is what
     * keeps energy and volume at any tolerance. Returns the iterations.
     */
    virtual unsigned int advance(double shift, const SurfaceVector &load, SurfaceVector &d) = 0;

    /// phi . K phi / 2
    virtual double kinetic_energy() const = 0;
  };

  /// Solves (S + shift M) x = load exactly and without the volume, for one shift. Collective.
  class CondensedInverse
  {
  public:
    virtual ~CondensedInverse() = default;

    /// It also gives the @p flux, which is S x.
    virtual void solve(SurfaceVector &x, SurfaceVector &flux, const SurfaceVector &load) = 0;
  };

  /// One value of Solver/Method, set up for one tank. Collective.
  class SolutionMethod
  {
  public:
    virtual ~SolutionMethod() = default;

    /// The product with K.
    virtual void apply_laplacian(VolumeVector &product, const VolumeVector &field) const = 0;

    /// The method must outlive the solver.
    virtual std::unique_ptr<ShiftedSolver> make_solver(double shift) const = 0;

    /// A potential that can be advanced with any of the @p shifts. The method must outlive it.
    virtual std::unique_ptr<PotentialStepper> make_potential(const std::vector<double> &shifts,
                                                             double tolerance) const;

    /// Null unless the method steps on the free surface alone. The method must outlive it.
    virtual std::unique_ptr<CondensedInverse> make_condensed_inverse(double /*shift*/) const
    {
      return nullptr;
    }

    const Volume &volume() const { return volume_; }

  protected:
    explicit SolutionMethod(const Volume &volume)
      : volume_(volume)
    {
    }

  private:
    const Volume &volume_;
  };

  /// @p name is `amg`, `block amg`, `direct`, `condensed` or `layered`. The volume must outlive
  /// the method.
  std::unique_ptr<SolutionMethod>
  make_method(const std::string &name, const Volume &volume, double gravity);

  /// Their names in release 1.0.
  using Method    = SolutionMethod;
  using Potential = PotentialStepper;
} // namespace wave3d
