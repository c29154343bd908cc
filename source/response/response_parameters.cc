#include <wave3d/input/deck.h>
#include <wave3d/response/response_plan.h>

namespace wave3d
{
  void ResponseParameters::declare(Deck &deck)
  {
    deck.add_sweep("Response/Frequencies", frequencies, {0., 1e6},
                   "Evenly spaced ones, or a single one, which also gives the amplitude and phase "
                   "over the surface. If empty, that of Wavemaker/Period [Hz].");
    std::vector<std::string> names{"all"};
    for (unsigned int drive = 0; drive < n_drives; ++drive)
      names.push_back(drive_name(drive));
    deck.add_choices("Response/Drives", drives, names,
                     "What drives the liquid, each on its own. all is the wavemaker and the rigid "
                     "motions, or in a basin with a beach or a zone the wavemaker alone.");
    deck.add_file("Response/Spectrum file", spectrum.file,
                  "A design spectrum: a table of periods or frequencies, and accelerations.");
    deck.add_choice("Response/Spectrum unit", spectrum.unit,
                    {"auto", "g", "%g", "m/s^2", "cm/s^2", "gal", "ft/s^2", "in/s^2"},
                    "Of its accelerations; g is 9.80665 m/s^2. auto is what the file says, else "
                    "m/s^2 with a warning.");
    deck.add_text("Response/Spectrum column", spectrum.column,
                  "The number or the heading of its accelerations. If empty, the only such column, "
                  "or all of those that are headed by damping ratios.");
  }
} // namespace wave3d
