#pragma once

#include <wave3d/discretization/jump_penalty.h>
#include <wave3d/dynamics/wave_zone.h>
#include <wave3d/response/field_list.h>

#include <complex>

namespace wave3d::response
{
  using Complex = std::complex<double>;

  /// The real and the imaginary part of a field that varies as exp(s t), with s = i w.
  using ComplexField = std::array<SurfaceVector, 2>;

  /// sum += factor field
  void add_multiple(ComplexField &sum, Complex factor, const ComplexField &field);

  /**
   * What the two equations of the free surface have besides S. For fields that vary as exp(s t),
   *
   *     (s M + Q) eta = S phi - f + Z2 phi / g,      (s + D) phi = -g eta - P.
   *
   * Q is the sum of the rates of Damping, twice those of a ZoneRelaxation, and the matrix J of
   * ShortWaveDamping. D is M^-1 J, and Z2 has the zone's squared rates. Without eta that leaves
   *
   *     g S phi + ((s M + Q) (s + D) + Z2) phi = g f - (s M + Q) P.
   *
   * Calls are collective on a split surface. A copy shares the matrices.
   */
  class SurfaceTerms
  {
  public:
    /// The surface must outlive this. The @p modes have rates of their own, as in Damping.
    SurfaceTerms(const Surface                                       &surface,
                 double                                               uniform_rate,
                 const std::vector<std::pair<SurfaceVector, double>> &modes);

    void damp_short_waves(double gravity);

    /// Take these in place of any earlier ones.
    void absorb_by(const std::optional<Beach> &beach, const WaveZone *zone);

    double uniform_rate() const { return uniform_rate_; }

    /// The products with M, Q, J and D.
    SurfaceVector weighted(const SurfaceVector &field) const;
    SurfaceVector drained(const SurfaceVector &field) const;
    SurfaceVector penalized(const SurfaceVector &field) const;
    SurfaceVector filtered(const SurfaceVector &field) const;

    /// (s + D) phi, which is -g eta - P.
    ComplexField head_of(Complex s, const ComplexField &potential) const;

    /// (s M + Q) times a field.
    ComplexField flow_of(Complex s, const ComplexField &field) const;

    /// ((s M + Q) (s + D) + Z2) phi
    ComplexField apply(Complex s, const ComplexField &potential) const;

    /// Sparse, symmetric matrices with factors, whose sum is all of that but for small terms.
    std::vector<std::pair<const SurfaceMatrix *, Complex>> sparse_parts(Complex s) const;

  private:
    SurfaceVector product(const SurfaceMatrix &matrix, const SurfaceVector &field) const;

    const Surface *surface_;
    double         uniform_rate_;

    /// M times each mode's shape, and what its rate has over the uniform one.
    FieldList           weighted_shapes_;
    std::vector<double> extra_rates_;

    /// These are null where they do not apply.
    std::shared_ptr<const JumpPenalty>   penalty_;
    std::shared_ptr<const SurfaceMatrix> absorbing_rates_, squared_rates_;
  };
} // namespace wave3d::response
