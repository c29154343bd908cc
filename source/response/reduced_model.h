#pragma once

#include <wave3d/response/condensed_tank.h>
#include <wave3d/response/surface_terms.h>

#include "small_system.h"

namespace wave3d::response
{
  /**
   * A few random combinations of a load's entries, whose norm is about that of the load in M^-1.
   * They depend on the numbers of the unknowns alone, and so not on the ranks.
   */
  class Sketch
  {
  public:
    static constexpr std::size_t size = 32;

    /// The surface must outlive this.
    explicit Sketch(const Surface &surface);

    /// Append the sketch of a load. Collective on a split surface.
    void append(std::vector<double> &values, const SurfaceVector &load) const;

  private:
    const SurfaceLayout                        &layout_;
    std::vector<std::pair<std::size_t, double>> entries_;
  };

  /**
   * The equation of SurfaceTerms in a closed tank under one load, projected on a basis that grows.
   *
   * Each new field is the answer of S + shift M to the residual at some frequency, so its flux is
   * known without a further solve. Without short-wave damping that is Lanczos's method. Sketches of
   * the equation's terms give the residual's norm at any frequency, with no work on the surface.
   * The level of each body of liquid is left out, since it takes no part in the waves. Calls are
   * collective.
   */
  class ReducedModel
  {
  public:
    /**
     * The load is loads[0] + s loads[1], and counts as at least about s times the @p least_load.
     * The tank, the terms and the sketch must outlive this.
     */
    ReducedModel(const CondensedTank         &tank,
                 const SurfaceTerms          &terms,
                 const Sketch                &sketch,
                 std::array<SurfaceVector, 2> loads,
                 double                       least_load);

    std::size_t size() const { return basis_.size(); }

    /// The load whose answer is to be added next, unless the error at this frequency is small.
    std::optional<SurfaceVector> next_load(double frequency, double tolerance);

    /// Add the @p answer of S + shift M to a load.
    void add(const SurfaceVector &load, SurfaceVector answer, double shift);

    /// Gets the number of a frequency, the estimated error there, and the waves' quantities.
    using Visitor = std::function<void(std::size_t, double, const std::vector<Complex> &)>;

    /// Solve at many frequencies. Not collective.
    void sweep(const std::vector<double> &frequencies, const Visitor &visit);

    /// The elevation -(s + D) phi / g.
    ComplexField waves_at(double frequency) const;

    /// The last sweep's poles up to a frequency, if they have converged and the load excites them.
    /// Not collective.
    std::vector<Complex> poles(double highest) const;

  private:
    /// A combination of the rows of images_.
    std::vector<Complex> image_of(const std::vector<Complex> &y) const;

    /// The sketch of the residual, or without the load that of the equation's left side.
    std::array<Complex, Sketch::size>
    residual_of(Complex s, const std::vector<Complex> &image, bool with_load = true) const;

    double error_of(Complex s, const std::vector<Complex> &image) const;

    /// Take in a field that is orthonormal to the others, with its three products.
    void append(const SurfaceVector &field, const std::array<SurfaceVector, 3> &products);

    const CondensedTank         &tank_;
    const SurfaceTerms          &terms_;
    const Sketch                &sketch_;
    std::array<SurfaceVector, 2> loads_;
    std::vector<double>          load_sketches_;
    double                       least_load_;

    /// The fields are orthonormal in M. The equation takes one to the sum of s^t products_[t].
    FieldList                basis_;
    std::array<FieldList, 3> products_;

    /// For each field the sketches of those three, then the quantities of it and of D times it.
    std::vector<std::vector<double>> images_;

    SmallSystem                   system_;
    GrowingSolver                 solver_;
    std::optional<DiagonalSystem> diagonal_;
    bool                          is_full_ = false;
  };
} // namespace wave3d::response
