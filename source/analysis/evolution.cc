#include <wave3d/analysis/evolution.h>

namespace wave3d
{
  double Evolution::elevation_at(const Location &location) const
  {
    const Surface &surface = volume().surface();
    return surface.layout().sum(surface.probe(location)(state().elevation));
  }

  void Evolution::save(SavedState &saved) const
  {
    saved.checkpoint.step = state().step;
    saved.set_field("potential", state().potential);
    saved.set_field("elevation", state().elevation);
    saved.set_values("energy", {state().work, state().dissipated});
    saved.set_values("short-wave loss", {state().short_wave_loss});
  }

  void Evolution::resume(const SavedState &saved)
  {
    start({static_cast<unsigned int>(saved.step()), saved.field("potential"),
           saved.field("elevation"), saved.values("energy")[0], saved.values("energy")[1],
           saved.values("short-wave loss")[0]});
  }

  bool Evolution::has_state(const SavedState &saved)
  {
    return saved.has_field("potential") && saved.has_field("elevation") &&
           saved.has_values("energy", 2) && saved.has_values("short-wave loss", 1);
  }
} // namespace wave3d
