#pragma once

#include <wave3d/dynamics/fluid.h>
#include <wave3d/dynamics/motion.h>
#include <wave3d/dynamics/wavemaker.h>
#include <wave3d/response/response_parameters.h>

namespace wave3d
{
  /// The drives of a response are the rigid motions, and after them the wavemaker.
  constexpr unsigned int wavemaker_drive = n_rigid_motions, n_drives = n_rigid_motions + 1;

  /// As in Response/Drives.
  std::string drive_name(unsigned int drive);

  /// What a response analysis is to find, with its input read and checked. Not collective.
  class ResponsePlan
  {
  public:
    /// The parts of a deck that a response depends on.
    struct Input
    {
      ResponseParameters  response;
      FluidParameters     fluid;
      MotionParameters    motion;
      WavemakerParameters wavemaker;
      BeachParameters     beach;

      std::vector<std::vector<double>> gauges;
    };

    /// The space must outlive this. Throws a KeyError.
    ResponsePlan(Input input, const FunctionSpace &space, Log &log);

    /// What makes and absorbs waves.
    struct Ends
    {
      std::optional<Wavemaker> wavemaker;
      std::optional<Beach>     beach;
    };

    /// Those of a transient run with regular waves of this frequency and the amplitude 1 m.
    Ends ends_at(double angular_frequency, Log &log) const;

    /// Whether a beach or a zone lets waves out.
    bool is_open() const { return input_.beach.length > 0. || input_.wavemaker.kind == "zone"; }

    bool is_damped() const
    {
      return is_open() || input_.fluid.damping_ratio > 0. || input_.fluid.is_damped_by_viscosity();
    }

    bool has_drive(unsigned int drive) const;
    bool shakes() const { return !drives.empty() && drives[0] != wavemaker_drive; }

    /// The ways in which the walls move: for the added mass all rigid motions, if any is a drive.
    std::vector<unsigned int> patterns() const;

    double angular_frequency(const std::size_t index) const
    {
      return 2. * M_PI * frequencies[index];
    }

    /// The drives and the frequencies, of which there must be some, for the log.
    std::string description() const;

    /// In Hz, ascending.
    std::vector<double> frequencies;

    /// Ascending. There are none without frequencies.
    std::vector<unsigned int> drives;

    std::optional<DesignSpectrum> spectrum;

    /// The translations that the spectrum is applied along, each on its own.
    std::vector<unsigned int> shakings;

    Point center;

    /// The lowest angular frequency of a box around the tank, as a scale.
    double box_frequency = 0.;

    /// The angular frequency up to which the mesh carries waves, or infinity if it has all that are
    /// asked for. It is set once the surface is known.
    double mesh_limit = std::numeric_limits<double>::infinity();

  private:
    void choose_frequencies();
    void choose_drives();
    void read_spectrum(Log &log);
    void check_ends(Log &log) const;

    Input                input_;
    const FunctionSpace &space_;
  };
} // namespace wave3d
