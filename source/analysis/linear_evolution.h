#pragma once

#include <wave3d/analysis/evolution.h>
#include <wave3d/analysis/model.h>
#include <wave3d/dynamics/stepper.h>
#include <wave3d/output/pressure_probes.h>

#include "evolution_setup.h"
#include "watched.h"

namespace wave3d
{
  /// The linear theory. Walls, loads and sensors are condensed onto the surface before it starts.
  class LinearEvolution final : public Evolution
  {
  public:
    /// The system must outlive this.
    LinearEvolution(LaplaceSystem &system, bool damps_short_waves);

    const Volume &volume() const override { return system_.volume; }
    unsigned int  watch(const Functional &functional) override;
    void          start(const State &state) override;
    unsigned int  advance() override { return stepper().advance(); }
    const State  &state() const override { return stepper().state(); }
    double        time() const override { return stepper().time(); }
    Energy        energy() const override { return stepper().energy(); }

    std::vector<double> evaluate(const std::vector<unsigned int> &functionals) const override;

    VolumeVector potential() override;
    VolumeFields volume_fields() override;

    void remark(Log &log) override;

    const Forcing &forcing() const { return forcing_; }

  private:
    Stepper &stepper() const;

    /// The pressure on the surface over rho g.
    SurfaceVector head() const;

    LaplaceSystem &system_;
    bool           damps_short_waves_;
    DampingRates   damping_rates_;

    Forcing                  forcing_;
    std::unique_ptr<Stepper> stepper_;

    std::vector<Watched> watched_;
    PressureProbes       probes_;

    /// The six loads on some walls are found together. This has the first one's probe.
    std::map<Walls, unsigned int> first_loads_;
  };
} // namespace wave3d
