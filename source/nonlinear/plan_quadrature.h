#pragma once

#include <wave3d/base/lanes.h>

#include "plan_geometry.h"

namespace wave3d
{
  /// A field and its gradient at one point in each of n_lanes cells, or the factors that test them.
  struct alignas(32) PlanValue
  {
    Lanes value, x, y;
  };

  /**
   * Gauss points on this rank's part of the plan, and the passage between them and a field's
   * coefficients. That goes one direction at a time (sum factorization), for a *batch* of n_lanes
   * cells side by side. Not collective.
   */
  class PlanQuadrature
  {
  public:
    explicit PlanQuadrature(const Surface &surface);

    std::size_t  n_batches() const { return batches_.size(); }
    unsigned int n_points() const { return n_points_; }

    /// The last batch is filled up with copies of a cell that have no weight.
    struct alignas(32) Bed
    {
      Lanes weight, depth, depth_x, depth_y;
    };

    struct alignas(32) Place
    {
      Lanes x, y;
    };

    /// These have n_points() for each batch.
    const Bed   *beds(const std::size_t batch) const { return &beds_[batch * n_points_]; }
    const Place *places(const std::size_t batch) const { return &places_[batch * n_points_]; }

    void interpolate(const std::size_t batch, const double *field, PlanValue *values) const
    {
      (this->*interpolate_)(batch, field, values);
    }

    /// For each function of a batch, the sum of the tests times it and its gradient.
    void integrate(const std::size_t batch, const PlanValue *tests, double *integrals) const
    {
      (this->*integrate_)(batch, tests, integrals);
    }

    /// The numbers that integrate() gives.
    unsigned int n_integrals() const { return n_functions_ * n_lanes; }

    /// Add those of several fields to their coefficients, where the fields lie @p size apart.
    void distribute(std::size_t   batch,
                    const double *integrals,
                    unsigned int  n_fields,
                    double       *fields,
                    std::size_t   size) const;

    /// Of interpolate() and integrate() together, for one cell and field.
    double operations() const;

  private:
    struct alignas(32) Shape
    {
      Lanes value, slope;
    };

    struct alignas(32) Metric
    {
      Lanes to_gradient[2][2];
    };

    struct Batch
    {
      /// Where the shapes along each direction start, as [point][function].
      std::array<unsigned int, 2> shapes;

      /// Bit i is set if function i has consecutive unknowns from one cell to the next.
      std::uint64_t is_consecutive;
    };

    /// A basis, a span and a factor for the slopes, for each lane.
    using ShapesKey = std::array<std::tuple<const LineBasis *, unsigned int, double>, n_lanes>;

    void add_batch(const Surface                     &surface,
                   const PlanRules                   &rules,
                   std::map<ShapesKey, unsigned int> &known_shapes);
    void add_shapes(const ShapesKey &key, const dealii::Quadrature<1> &rule);

    /// With @p n functions and @p m points each way, or with any counts if these are 0.
    template <unsigned int n, unsigned int m, bool is_3d>
    void interpolate_with(std::size_t batch, const double *field, PlanValue *values) const;
    template <unsigned int n, unsigned int m, bool is_3d>
    void integrate_with(std::size_t batch, const PlanValue *tests, double *integrals) const;

    /// Take the two above if their counts fit.
    template <unsigned int n, unsigned int m, bool is_3d>
    void offer();
    void choose_kernels();

    std::array<unsigned int, 2> n_functions_along_, n_points_along_;
    unsigned int                n_functions_, n_points_;

    /// In a box the slopes of the shapes are along x and y, and there are no metrics.
    bool is_box_;

    std::vector<Batch>        batches_;
    std::vector<unsigned int> unknowns_; ///< [batch][function][lane]
    std::vector<Shape>        shapes_;
    std::vector<Bed>          beds_;
    std::vector<Place>        places_;
    std::vector<Metric>       metrics_;

    void (PlanQuadrature::*interpolate_)(std::size_t, const double *, PlanValue *) const = nullptr;
    void (PlanQuadrature::*integrate_)(std::size_t, const PlanValue *, double *) const   = nullptr;
  };
} // namespace wave3d
