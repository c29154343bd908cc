#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>
#include <wave3d/response/harmonic_solver.h>
#include <wave3d/theory/airy_wave.h>

namespace wave3d
{
  namespace
  {
    const std::string frequencies_key = "Response/Frequencies", drives_key = "Response/Drives",
                      spectrum_key = "Response/Spectrum file";

    /// Above this period a spectrum no longer shows the ground's own acceleration, in s.
    constexpr double longest_rigid_period = 0.05;

    Point center_of(const MotionParameters &motion, const Tank &tank)
    {
      MotionParameters at_rest;
      at_rest.center = motion.center;
      Log silent;
      return TankMotion(at_rest, tank, {}, 1., silent).center();
    }
  } // namespace

  std::string drive_name(const unsigned int drive)
  {
    const std::array<const char *, n_drives> names{
      {"surge", "sway", "heave", "roll", "pitch", "yaw", "wavemaker"}};
    return names.at(drive);
  }

  ResponsePlan::ResponsePlan(Input input, const FunctionSpace &space, Log &log)
    : input_(std::move(input))
    , space_(space)
  {
    const Tank   &tank   = space.tank();
    const Vector3 extent = tank.upper - tank.lower;
    center               = center_of(input_.motion, tank);
    box_frequency =
      wave3d::angular_frequency(M_PI / std::max(extent[0], tank.dimension == 3 ? extent[1] : 0.),
                                extent[2], input_.fluid.gravity);

    choose_frequencies();
    choose_drives();
    if (!input_.response.spectrum.file.empty())
      read_spectrum(log);
    if (frequencies.empty())
      drives.clear();
    else if (is_open() || has_drive(wavemaker_drive))
      check_ends(log);
  }

  void ResponsePlan::choose_frequencies()
  {
    frequencies = input_.response.frequencies;
    if (frequencies.size() == 3)
      {
        const double from = std::min(frequencies[0], frequencies[1]),
                     to   = std::max(frequencies[0], frequencies[1]);
        const auto count  = static_cast<std::size_t>(frequencies[2]);
        frequencies.assign(count, from);

        // Without the last digits, the summary shows 0.409 and not 0.40900000000000003.
        for (std::size_t i = 1; i < count; ++i)
          frequencies[i] =
            parse_number(brief(from + (to - from) * i / (count - 1.), 15)).value_or(to);
      }
    if (!frequencies.empty() || !input_.response.spectrum.file.empty())
      return;
    if (input_.wavemaker.kind == "none" || !input_.wavemaker.period)
      throw KeyError(frequencies_key, "Analysis = response needs them, as 'from, to, count' in Hz, "
                                      "or else a Response/Spectrum file.");
    frequencies = {1. / *input_.wavemaker.period};
  }

  void ResponsePlan::choose_drives()
  {
    const std::vector<std::string> &names     = input_.response.drives;
    const bool                      has_waves = input_.wavemaker.kind != "none";
    const bool                      takes_all = std::count(names.begin(), names.end(), "all") > 0;
    for (unsigned int drive = 0; drive < n_drives; ++drive)
      {
        const bool is_rigid = drive != wavemaker_drive;
        const bool exists   = is_rigid ? exists_in(space_.tank().dimension, drive) : has_waves;
        const bool is_named = std::count(names.begin(), names.end(), drive_name(drive)) > 0;
        if (is_named && !exists)
          throw KeyError(drives_key, is_rigid ? "a 2D tank has no " + drive_name(drive) +
                                                  ". It has surge, heave and pitch."
                                              : "the wavemaker needs a Wavemaker/Kind.");
        if (is_named || (takes_all && exists && !(is_rigid && has_waves && is_open())))
          drives.push_back(drive);
        if (is_named ? drive <= rigid::heave : takes_all && exists && drive < rigid::heave)
          shakings.push_back(drive);
      }
    if (input_.response.spectrum.file.empty())
      shakings.clear();
  }

  void ResponsePlan::read_spectrum(Log &log)
  {
    if (is_open())
      throw KeyError(spectrum_key, "needs a closed tank, but this one has a beach or a zone.");
    if (shakings.empty())
      throw KeyError(drives_key, "has none of surge, sway and heave, along which a "
                                 "Response/Spectrum file shakes the tank.");
    const DesignSpectrum &found = spectrum.emplace(read_file_of(
      spectrum_key, [&] { return read_design_spectrum(input_.response.spectrum, log); }));
    if (found.curves.size() > 1 && !is_damped())
      throw KeyError(spectrum_key,
                     "has columns for " + std::to_string(found.curves.size()) +
                       " damping ratios. Set Fluid/Damping ratio or Fluid/Viscosity, or choose one "
                       "with Response/Spectrum column.");

    std::vector<std::string> percents;
    for (const DesignSpectrum::Curve &curve : found.curves)
      if (curve.damping_ratio)
        percents.push_back(brief(100. * *curve.damping_ratio));
    const std::vector<double> &values = found.curves[0].accelerations;
    const double               ground = found.curves.back().accelerations.front(),
                 peak                 = *std::max_element(values.begin(), values.end());
    log.info("Spectrum " + printable(input_.response.spectrum.file.filename().string()) +
             ": periods from " + brief(found.periods.front(), 4) + " to " +
             brief(found.periods.back(), 4) + " s, " + brief(ground, 4) +
             " m/s^2 for the rigid part and " + brief(peak, 4) + " at the most, " +
             (percents.empty() ? "taken to be for the liquid's damping"
                               : "for " + join(percents, ", ") + " % damping"));
    if (found.periods.front() > longest_rigid_period)
      log.warn(spectrum_key + " starts at the period " + brief(found.periods.front(), 4) +
               " s. Its value there is taken for the rigid part and all shorter periods. Add a row "
               "for the period 0, with the ground's peak acceleration.");
    else if (ground < 0.02 * peak)
      log.warn(spectrum_key + " has " + brief(ground, 3) +
               " m/s^2 at its shortest period, so the rigid part of the loads all but vanishes. "
               "That row should hold the ground's peak acceleration.");
    else if (std::abs(values.front() - ground) > 0.05 * ground)
      log.warn("the columns of " + spectrum_key +
               " differ at its shortest period, where all should hold the ground's peak "
               "acceleration. The rigid part takes the most damped, " +
               brief(ground, 3) + " m/s^2, and not " + brief(values.front(), 3) + ".");
  }

  void ResponsePlan::check_ends(Log &log) const
  {
    if (angular_frequency(0) < 1e-5 * box_frequency)
      throw KeyError(frequencies_key,
                     "starts at " + brief(frequencies[0]) +
                       " Hz, where no wave can be made or absorbed. Start higher.");
    if (is_open() && !response::HarmonicSolver::is_available())
      throw KeyError("Analysis", "a response with a beach or a zone needs the complex solver of "
                                 "MUMPS, and this wave3d was built without it.");

    // The longest waves are the hardest to absorb.
    const std::string when =
      frequencies.size() == 1 || input_.wavemaker.kind == "none"
        ? ""
        : " That is at " + brief(frequencies[0]) + " Hz, the lowest of " + frequencies_key + ".";
    Log doubts;
    try
      {
        const Ends ends = ends_at(angular_frequency(0), doubts);
        if (ends.wavemaker && ends.wavemaker->zone)
          check_wave_zone(*ends.wavemaker->zone, space_, ends.beach, input_.gauges, doubts);
      }
    catch (const KeyError &error)
      {
        if (error.key() != "Wavemaker/Zone length" || input_.wavemaker.zone_length)
          throw;
        throw KeyError(error.key(),
                       std::string(error.what()).substr(error.key().size() + 2) + when);
      }
    for (const std::string &warning : doubts.warnings())
      log.warn(contains(warning, "too short") || !input_.wavemaker.zone_length ? warning + when
                                                                               : warning);
  }

  ResponsePlan::Ends ResponsePlan::ends_at(const double angular_frequency, Log &log) const
  {
    WavemakerParameters regular = input_.wavemaker;
    regular.waves               = "regular";
    regular.height              = 2.;
    regular.period              = 2. * M_PI / angular_frequency;
    regular.ramp_time           = 0.;

    // A step this short does not limit the rate of a zone.
    TimeParameters time;
    time.step = time.end = 1e-3 / angular_frequency;

    const double gravity = input_.fluid.gravity;
    Ends         ends{make_wavemaker(regular, space_, time, gravity, log), std::nullopt};
    ends.beach = make_beach(input_.beach, space_.tank(), ends.wavemaker ? angular_frequency : 0.,
                            gravity, log);
    return ends;
  }

  bool ResponsePlan::has_drive(const unsigned int drive) const
  {
    return std::count(drives.begin(), drives.end(), drive) > 0;
  }

  std::vector<unsigned int> ResponsePlan::patterns() const
  {
    std::vector<unsigned int> found;
    for (unsigned int motion = 0; motion < n_rigid_motions && shakes(); ++motion)
      if (exists_in(space_.tank().dimension, motion))
        found.push_back(motion);
    if (has_drive(wavemaker_drive))
      found.push_back(wavemaker_drive);
    return found;
  }

  std::string ResponsePlan::description() const
  {
    std::vector<std::string> names(drives.size());
    std::transform(drives.begin(), drives.end(), names.begin(), drive_name);
    return join(names, ", ") + " at " +
           (frequencies.size() > 1 ? std::to_string(frequencies.size()) + " frequencies from " +
                                       brief(frequencies[0]) + " to "
                                   : "") +
           brief(frequencies.back()) + " Hz";
  }
} // namespace wave3d
