#include <wave3d/dynamics/hydraulics.h>

namespace wave3d
{
  namespace
  {
    /// Nearer than this to zero, 1 - Fr^2 counts as critical.
    constexpr double least_margin = 0.2;

    double margin_of(const Hydraulics &flow, const Channel::Section &section, const double level)
    {
      const double area = section.area + section.width * level;
      return 1. - std::pow(flow.discharge / area, 2) * section.width / (flow.gravity * area);
    }
  } // namespace

  double Hydraulics::level(const Channel::Section &section) const
  {
    // Newton's method, whose first step is the linear theory.
    double found = 0.;
    for (unsigned int iteration = 0; iteration < (is_nonlinear ? 20 : 1); ++iteration)
      {
        const double flow   = discharge / (section.area + section.width * found);
        const double margin = margin_of(*this, section, found);
        if (iteration > 0 && std::abs(margin) < least_margin)
          break;
        found -= (found + (flow * flow - speed * speed) / (2. * gravity)) /
                 std::copysign(std::max(std::abs(margin), least_margin), margin);
        found = std::max(found, -0.5 * section.depth());
      }
    return found;
  }

  bool Hydraulics::chokes(const Channel::Section &section) const
  {
    // It takes the least head at the critical speed.
    if (!std::isfinite(section.depth()))
      return false;
    const double critical_depth = std::cbrt(std::pow(discharge / section.width, 2) / gravity);
    return 1.5 * critical_depth - section.depth() >
           speed * speed / (2. * gravity) + 1e-9 * section.depth();
  }

  bool Hydraulics::is_steady_in(const Channel &channel) const
  {
    const double sign = std::copysign(1., margin_of(*this, channel.end(0), 0.));
    return std::all_of(
      channel.sections.begin(), channel.sections.end(), [&](const Channel::Section &section) {
        return sign * margin_of(*this, section, is_nonlinear ? level(section) : 0.) > least_margin;
      });
  }

  HydraulicProfile::HydraulicProfile(const Channel &channel, const Hydraulics &flow)
    : flow_(flow)
    , start_(channel.end(0).x)
    , spacing_(channel.sections[1].x - start_)
  {
    std::vector<double> sharp;
    double              depth = 0.;
    for (const Channel::Section &section : channel.sections)
      {
        sharp.push_back(flow.level(section));
        depth += std::min(section.depth(), 2. * channel.end(0).depth()) / channel.sections.size();
      }

    // A Gaussian mean over some depths, and over the kinks between the sections.
    const int    last  = static_cast<int>(sharp.size()) - 1;
    const double width = std::clamp(2. * depth / spacing_, 2., 1. * last);
    for (int i = 0; i <= last; ++i)
      {
        double sum = 0., weights = 0.;
        for (int k = -3 * static_cast<int>(width); k <= 3 * static_cast<int>(width); ++k)
          {
            const double weight = std::exp(-std::pow(k / width, 2));
            sum += weight * sharp[std::clamp(i + k, 0, last)];
            weights += weight;
          }
        const Channel::Section &section = channel.sections[i];
        const double            gained  = section.width * levels_.emplace_back(sum / weights);
        speeds_.push_back(-flow.discharge / section.area * gained /
                          (section.area + (flow.is_nonlinear ? gained : 0.)));
        potentials_.push_back(
          i == 0 ? 0. : potentials_.back() + spacing_ * (speeds_[i - 1] + speeds_[i]) / 2.);
      }
  }

  double HydraulicProfile::at(const std::vector<double> &values, const double x) const
  {
    const double      place = std::clamp((x - start_) / spacing_, 0., values.size() - 1.000001);
    const std::size_t i     = std::floor(place);
    return values[i] + (place - i) * (values[i + 1] - values[i]);
  }

  double HydraulicProfile::head(const double x, const double velocity) const
  {
    const double added = at(speeds_, x);
    return flow_.gravity * level(x) + added * (velocity + (flow_.is_nonlinear ? added / 2. : 0.));
  }
} // namespace wave3d
