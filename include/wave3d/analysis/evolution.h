#pragma once

#include <wave3d/base/log.h>
#include <wave3d/dynamics/state.h>
#include <wave3d/output/fields.h>
#include <wave3d/output/saved_state.h>

#include <variant>

namespace wave3d
{
  /// The elevation at a location from locate_on_surface().
  struct ElevationAt
  {
    Location location;
  };

  /// The pressure, less that at rest, at a location from locate().
  struct PressureAt
  {
    Location location;

    /// Its height over that location, if it lies above still water.
    double above = 0.;
  };

  /// The force or moment, about Motion/Center, on some kinds of boundary for one rigid motion.
  struct LoadOn
  {
    std::vector<Boundary> boundaries;
    unsigned int          motion;
  };

  /// The same on one of Tank::wall_groups.
  struct LoadOnGroup
  {
    unsigned int group;
    unsigned int motion;
  };

  /// The liquid's force on what makes the surface pressure, along x or y.
  struct PressureForce
  {
    unsigned int axis;
  };

  /// One number that follows from the state of the liquid.
  using Functional = std::variant<ElevationAt, PressureAt, LoadOn, LoadOnGroup, PressureForce>;

  /**
   * The liquid as one theory takes it through time. This is all that an Observer sees of a run.
   *
   * Calls are collective, but for state(), time() and volume(). Those that need a
   * state throw a std::logic_error before start() or resume().
   */
  class Evolution
  {
  public:
    virtual ~Evolution() = default;

    virtual const Volume &volume() const = 0;

    /// Prepare a functional, which is cheapest before the start. Returns its number for evaluate().
    virtual unsigned int watch(const Functional &functional) = 0;

    /// Set up the steps from a state whose vectors have the layout of the surface.
    virtual void start(const State &state) = 0;

    /// Take one step, and return the solver's iterations.
    virtual unsigned int advance() = 0;

    /// This rank's part of the state.
    virtual const State &state() const = 0;
    virtual double       time() const  = 0;

    virtual Energy energy() const = 0;

    /// The present values of some of the functionals that are watched.
    virtual std::vector<double> evaluate(const std::vector<unsigned int> &functionals) const = 0;

    /// The present elevation at a location from locate_on_surface(), which need not be watched.
    virtual double elevation_at(const Location &location) const;

    /// The potential in the whole liquid, with its ghost values.
    virtual VolumeVector potential() = 0;

    /// The flow in the whole liquid.
    virtual VolumeFields volume_fields() = 0;

    /// Where the surface is, if the theory moves it. Not collective.
    virtual std::optional<MovedSurface> moved_surface() const { return std::nullopt; }

    /// Say what the user should know about the last step. Not collective.
    virtual void remark(Log & /*log*/) {}

    /// Figures about its work, for the summary. Not collective.
    virtual std::map<std::string, double> effort() const { return {}; }

    /// Keep all that resume() needs. An evolution with more than a State overrides both.
    virtual void save(SavedState &saved) const;
    virtual void resume(const SavedState &saved);

    /// Whether a checkpoint has what save() writes of a State. Not collective.
    static bool has_state(const SavedState &saved);
  };
} // namespace wave3d
