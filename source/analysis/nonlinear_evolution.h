#pragma once

#include <wave3d/analysis/evolution.h>
#include <wave3d/analysis/model.h>
#include <wave3d/nonlinear/flow_probes.h>

namespace wave3d
{
  /// The nonlinear theory, in an upright tank.
  class NonlinearEvolution final : public Evolution
  {
  public:
    /// The system must outlive this. It serves only to find the damping and the flow under a lid.
    NonlinearEvolution(LaplaceSystem &system, bool damps_short_waves);

    const Volume &volume() const override { return system_.volume; }
    unsigned int  watch(const Functional &functional) override;
    void          start(const State &state) override;
    unsigned int  advance() override { return stepper().advance(); }
    const State  &state() const override { return stepper().state(); }
    double        time() const override { return stepper().time(); }
    Energy        energy() const override { return stepper().energy(); }

    std::vector<double> evaluate(const std::vector<unsigned int> &functionals) const override;

    VolumeVector potential() override { return probes().potential(volume()); }
    VolumeFields volume_fields() override;

    std::optional<MovedSurface> moved_surface() const override;
    void                        remark(Log &log) override;

    std::map<std::string, double> effort() const override { return stepper().effort(); }

    void save(SavedState &saved) const override;
    void resume(const SavedState &saved) override;

    double elevation_at(const Location &location) const override;

    NonlinearStepper &stepper() const;

  private:
    FlowProbes &probes() const;

    /// This rank's part of a functional.
    double own_part(const Functional &functional) const;

    LaplaceSystem &system_;
    bool           damps_short_waves_;

    /// What a resumed run takes from its checkpoint.
    double                stretch_length_;
    std::optional<double> balance_;

    std::optional<Stream>             stream_;
    std::unique_ptr<NonlinearStepper> stepper_;
    std::unique_ptr<FlowProbes>       probes_;
    std::vector<Functional>           watched_;
    bool                              has_told_of_halving_ = false;
  };
} // namespace wave3d
