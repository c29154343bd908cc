#pragma once

#include <wave3d/analysis/evolution.h>
#include <wave3d/current/stream_probes.h>

#include "evolution_setup.h"
#include "watched.h"

namespace wave3d
{
  /// The linear theory about the steady flow of a current.
  class CurrentEvolution final : public Evolution
  {
  public:
    /// The system must outlive this, and its problem have a current.
    CurrentEvolution(LaplaceSystem &system, bool damps_short_waves);

    const Volume &volume() const override { return system_.volume; }
    unsigned int  watch(const Functional &functional) override;
    void          start(const State &state) override;
    unsigned int  advance() override { return stepper().advance(); }
    const State  &state() const override { return stepper().state(); }
    double        time() const override { return stepper().time(); }
    Energy        energy() const override { return stepper().energy(); }

    std::vector<double> evaluate(const std::vector<unsigned int> &functionals) const override;

    /// That of the waves, without the stream's.
    VolumeVector potential() override;
    VolumeFields volume_fields() override;

  private:
    CurrentStepper &stepper() const { return started(stepper_); }

    /// The faces of this rank's cells that a load acts on.
    std::vector<Face> faces_of(const Walls &walls) const;

    LaplaceSystem &system_;
    bool           damps_short_waves_;
    double         damping_rate_;

    Stream                          stream_;
    Forcing                         forcing_;
    std::unique_ptr<CurrentStepper> stepper_;

    std::vector<Watched> watched_;
    StreamProbes         probes_;

    /// The six loads on some walls are found together. This has the first one's probe.
    std::map<Walls, unsigned int> first_loads_;
  };
} // namespace wave3d
