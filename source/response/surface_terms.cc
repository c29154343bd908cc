#include <wave3d/dynamics/short_wave_damping.h>
#include <wave3d/response/surface_terms.h>

namespace wave3d::response
{
  void add_multiple(ComplexField &sum, const Complex factor, const ComplexField &field)
  {
    sum[0].add(factor.real(), field[0], -factor.imag(), field[1]);
    sum[1].add(factor.real(), field[1], factor.imag(), field[0]);
  }

  SurfaceTerms::SurfaceTerms(const Surface                                       &surface,
                             const double                                         uniform_rate,
                             const std::vector<std::pair<SurfaceVector, double>> &modes)
    : surface_(&surface)
    , uniform_rate_(uniform_rate)
    , weighted_shapes_(surface.layout())
  {
    for (const auto &[shape, rate] : modes)
      {
        weighted_shapes_.append(weighted(shape));
        extra_rates_.push_back(rate - uniform_rate);
      }
  }

  void SurfaceTerms::damp_short_waves(const double gravity)
  {
    // No substep runs backwards here.
    penalty_ = std::make_shared<ShortWavePenalty>(*surface_, gravity, std::vector{1.});
  }

  void SurfaceTerms::absorb_by(const std::optional<Beach> &beach, const WaveZone *zone)
  {
    const auto assemble = [&](const auto &rate_at) {
      auto matrix = std::make_shared<SurfaceMatrix>();
      surface_->assemble(*matrix, [&](const CellValues &values, const unsigned int q) {
        return rate_at(values.position(q)[0]);
      });
      return matrix;
    };
    absorbing_rates_ = squared_rates_ = nullptr;
    if (beach || zone != nullptr)
      absorbing_rates_ = assemble([&](const double x) {
        return (beach ? beach->rate(x) : 0.) + (zone != nullptr ? 2. * zone->rate(x) : 0.);
      });
    if (zone != nullptr)
      squared_rates_ = assemble([&](const double x) { return std::pow(zone->rate(x), 2); });
  }

  SurfaceVector SurfaceTerms::product(const SurfaceMatrix &matrix, const SurfaceVector &field) const
  {
    SurfaceVector result;
    surface_->layout().multiply(result, matrix, field);
    return result;
  }

  SurfaceVector SurfaceTerms::weighted(const SurfaceVector &field) const
  {
    return product(surface_->mass(), field);
  }

  SurfaceVector SurfaceTerms::drained(const SurfaceVector &field) const
  {
    SurfaceVector result = penalized(field);
    if (uniform_rate_ != 0.)
      result.add(uniform_rate_, weighted(field));
    if (absorbing_rates_)
      result += product(*absorbing_rates_, field);

    std::vector<double> amplitudes = weighted_shapes_.products_with(field);
    for (std::size_t n = 0; n < amplitudes.size(); ++n)
      amplitudes[n] *= extra_rates_[n];
    weighted_shapes_.add_to(result, 1., amplitudes);
    return result;
  }

  SurfaceVector SurfaceTerms::penalized(const SurfaceVector &field) const
  {
    return penalty_ ? product(penalty_->matrix, field) : surface_->make_vector();
  }

  SurfaceVector SurfaceTerms::filtered(const SurfaceVector &field) const
  {
    SurfaceVector result = penalized(field);
    if (penalty_)
      surface_->solve_mass(result);
    return result;
  }

  ComplexField SurfaceTerms::head_of(const Complex s, const ComplexField &potential) const
  {
    ComplexField head{{filtered(potential[0]), filtered(potential[1])}};
    add_multiple(head, s, potential);
    return head;
  }

  ComplexField SurfaceTerms::flow_of(const Complex s, const ComplexField &field) const
  {
    ComplexField flow{{drained(field[0]), drained(field[1])}};
    add_multiple(flow, s, {{weighted(field[0]), weighted(field[1])}});
    return flow;
  }

  ComplexField SurfaceTerms::apply(const Complex s, const ComplexField &potential) const
  {
    ComplexField result = flow_of(s, head_of(s, potential));
    for (unsigned int part = 0; part < 2 && squared_rates_; ++part)
      result[part] += product(*squared_rates_, potential[part]);
    return result;
  }

  std::vector<std::pair<const SurfaceMatrix *, Complex>>
  SurfaceTerms::sparse_parts(const Complex s) const
  {
    std::vector<std::pair<const SurfaceMatrix *, Complex>> parts{
      {&surface_->mass(), s * (s + uniform_rate_)}};
    if (penalty_)
      parts.emplace_back(&penalty_->matrix, 2. * s + uniform_rate_);
    if (absorbing_rates_)
      parts.emplace_back(absorbing_rates_.get(), s);
    if (squared_rates_)
      parts.emplace_back(squared_rates_.get(), 1.);
    return parts;
  }
} // namespace wave3d::response
