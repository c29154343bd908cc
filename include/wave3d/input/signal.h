#pragma once

#include <wave3d/base/log.h>

#include <filesystem>
#include <memory>
#include <string>

namespace wave3d
{
  class Deck;

  /// A deck's subsection that describes a motion in time.
  struct SignalParameters
  {
    std::string           quantity = "displacement";
    std::string           formula;
    std::filesystem::path file;
    unsigned int          column          = 2;
    double                sample_interval = 0.;
    std::string           unit            = "SI";

    /// If not empty, this chooses the column instead of its number.
    std::string column_heading = {};

    unsigned int time_column  = 1;
    std::string  time_heading = {};

    /// As the keys of these names in a deck; empty if they are not set.
    std::string time_unit  = {};
    std::string start_time = {};
    std::string component  = {};

    /// @p section is a full name such as "Motion/Surge".
    void declare(Deck &deck, const std::string &section);

    bool is_given() const { return !formula.empty() || !file.empty(); }
  };

  /**
   * A motion along or about one axis, in metres or radians. What the user did not give follows by
   * differentiating, or by integrating from rest at t = 0. A value depends on its arguments alone,
   * never on earlier calls. One object serves one thread at a time.
   *
   * Outside a table's times the body is at rest where the table leaves it. The start and the stop
   * there add no impulse to mean_acceleration().
   */
  class Signal
  {
  public:
    virtual ~Signal() = default;

    virtual double displacement(double time) const = 0;
    virtual double velocity(double time) const     = 0;
    virtual double acceleration(double time) const = 0;

    /// The means between two different times, which may come in either order.
    virtual double mean_displacement(double from, double to) const;
    virtual double mean_velocity(double from, double to) const;
    virtual double mean_acceleration(double from, double to) const;
  };

  /// What a signal is wanted for.
  struct SignalUse
  {
    std::string section;             ///< for messages, such as "Motion/Surge"
    bool        is_rotation = false; ///< decides which units fit
    double      time_step   = 0.01;
    double      end_time    = 1.;
    bool        is_paddle   = false; ///< its velocity matters, not just its acceleration
  };

  /// The signal that @p parameters describe, or none if they give neither formula nor file.
  std::unique_ptr<Signal>
  make_signal(const SignalParameters &parameters, const SignalUse &use, Log &log);
} // namespace wave3d
