#include <wave3d/dynamics/current.h>

namespace wave3d
{
  namespace
  {
    /// Within this distance of a depth Froude number of 1, the linear set-down is over three times
    /// the velocity head's, and disturbances hardly leave.
    constexpr double critical_band = 0.15;

    void warn_if_critical(const Current &current, Log &log)
    {
      // The nearest to critical, and of equal ones the first that the current meets.
      std::vector<Channel::Section> sections = current.channel.sections;
      if (current.inlet() == 1)
        std::reverse(sections.begin(), sections.end());
      double nearest = 0., place = 0., least = std::numeric_limits<double>::infinity(), most = 0.;
      for (const Channel::Section &section : sections)
        if (const double froude = current.waves_at(section).froude_number(); froude > 0.)
          {
            if (std::abs(froude - 1.) < std::abs(nearest - 1.) - 1e-9 || nearest == 0.)
              std::tie(nearest, place) = std::pair(froude, section.x);
            least = std::min(least, froude);
            most  = std::max(most, froude);
          }

      const std::string where =
        current.channel.is_uniform ? "" : " near x = " + brief_coordinate(place) + " m";
      if (least < 1. && most > 1.)
        log.warn("the current passes the critical speed" + where +
                 ": its depth Froude number goes from " + brief(least, 2) + " to " +
                 brief(most, 2) +
                 ". Such a flow chokes or ends in a hydraulic jump, which wave3d cannot follow.");
      else if (const auto choked = std::find_if(sections.begin(), sections.end(),
                                                [&](const Channel::Section &section) {
                                                  return current.hydraulics().chokes(section);
                                                });
               choked != sections.end())
        log.warn("the current chokes from x = " + brief_coordinate(choked->x) +
                 " m on: even at the critical speed that section cannot pass its discharge. A real "
                 "flow backs up and ends in a hydraulic jump, which wave3d cannot follow.");
      else if (std::abs(nearest - 1.) < critical_band)
        log.warn(
          "the current is near the critical speed" + where + ": its depth Froude number is " +
          brief(nearest, 3) +
          ". Long waves hardly leave there, so disturbances may grow without becoming steady, "
          "and the linear theory overstates them.");
    }

    void warn_if_blocked(const Current &current, const Wavemaker &wavemaker, Log &log)
    {
      double passing = 0., blocked = wavemaker.blocked_variance;
      double place = blocked > 0. ? current.channel.end(0).x : current.channel.end(1).x;
      for (const WaveTerm &term : wavemaker.zone.value().terms)
        {
          // The higher terms of a steady wave are bound to the first, and go where that goes.
          const double frequency = wavemaker.is_sea ? term.frequency : wavemaker.frequency;
          const auto   blocks    = [&](const Channel::Section &section) {
            return std::isfinite(section.depth()) &&
                   !current.waves_at(section).wavenumber(frequency);
          };
          const std::vector<Channel::Section> &sections = current.channel.sections;
          const auto first = std::find_if(sections.begin(), sections.end(), blocks);
          (first == sections.end() ? passing : blocked) += term.elevation * term.elevation / 2.;
          if (first != sections.end())
            place = std::min(place, first->x);
        }
      if (!(blocked > 0.01 * (blocked + passing)))
        return;

      const bool is_at_wall = place == current.channel.end(0).x;
      log.warn(
        "the current blocks " +
        (passing > 0. ? brief(100. * blocked / (blocked + passing), 2) + " % of the energy of "
                      : "") +
        "the waves asked for" +
        (is_at_wall ? ", at the wavemaker" : ", from x = " + brief_coordinate(place) + " m on") +
        ": it is faster than their energy can travel against it. " +
        (is_at_wall ? "Blocked waves are not made. "
                    : "Real waves steepen and break there; here they grow short and are "
                      "damped. ") +
        "Use a longer Wavemaker/Period or a slower current.");
    }

    void warn_of_walls_in_beaches(const Current &current, Log &log)
    {
      double inside = 0., all = 0.;
      for (const Channel::Section &section : current.channel.sections)
        {
          all += section.frontal_area;
          if (current.beach_rate(section.x) > 0.02 * current.beach.value().greatest_rate)
            inside += section.frontal_area;
        }
      if (inside > 0.05 * all)
        log.warn("a body or a slope lies in a beach, which under a current is " +
                 std::string(current.has_zone ? "at the highest x" : "at both ends") +
                 ". The surface over it is held level, so the loads there are wrong. Lengthen the "
                 "tank, or shorten Beach/Length.");
    }
  } // namespace

  void warn_about_current(const Current &current, const Wavemaker *wavemaker, Log &log)
  {
    warn_if_critical(current, log);
    if (wavemaker != nullptr)
      warn_if_blocked(current, *wavemaker, log);
    if (current.beach && !current.channel.is_uniform)
      warn_of_walls_in_beaches(current, log);
  }
} // namespace wave3d
