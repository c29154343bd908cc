#include "response_input.h"

#include <wave3d/base/errors.h>
#include <wave3d/output/resolution.h>
#include <wave3d/response/response_plan.h>

#include "evolution_setup.h"

namespace wave3d
{
  void add_response_work(const Parameters &parameters, Workload &work)
  {
    const FluidParameters &fluid = parameters.fluid;
    work.draws_volume            = false;
    work.n_shifts        = fluid.damping_ratio > 0. || fluid.is_damped_by_viscosity() ? 3 : 2;
    work.n_single_solves = 20. + parameters.output.pressure_sensors.size();
    if (fluid.is_damped_by_viscosity())
      work.n_single_solves += 60. + 6. * n_viscous_modes(parameters);

    // Reducing a closed tank is much like a search for its modes.
    if (parameters.beach.length == 0. && parameters.wavemaker.kind != "zone")
      {
        work.n_modes = 10;
        work.n_single_solves += 200.;
      }
  }

  void read_response_input(DiscreteProblem &problem, Log &log)
  {
    const Parameters &parameters = problem.parameters;
    if (parameters.theory != "linear")
      throw KeyError("Theory", "a response curve and a design spectrum hold in the linear theory "
                               "only, where the answer is in proportion to the drive. Set Theory = "
                               "linear, or for the nonlinear theory Analysis = transient.");
    problem.gauges         = parameters.output.locate_gauges(problem.tank);
    problem.sensors        = parameters.output.locate_sensors(problem.tank);
    problem.sensor_heights = parameters.output.sensor_heights(problem.tank, false);
    parameters.output.find_panels(problem.tank, log);
    problem.response = std::make_shared<ResponsePlan>(
      ResponsePlan::Input{parameters.response, parameters.fluid, parameters.motion,
                          parameters.wavemaker, parameters.beach, parameters.output.gauges},
      problem.function_space(), log);
  }

  void check_response_mesh(DiscreteProblem &problem, Log &log)
  {
    ResponsePlan  &plan    = *problem.response;
    const Surface &surface = *problem.surface;
    const double   gravity = problem.parameters.fluid.gravity;

    const bool goes_across =
      problem.tank.dimension == 3 &&
      (plan.has_drive(rigid::sway) || plan.has_drive(rigid::roll) || plan.has_drive(rigid::yaw) ||
       std::count(plan.shakings.begin(), plan.shakings.end(), rigid::sway) > 0);
    const auto fault_at = [&](const double frequency) -> std::string {
      const double k = wavenumber(frequency, problem.mean_depth(), gravity);
      for (unsigned int axis = 0; axis < (goes_across ? 2U : 1U); ++axis)
        if (is_too_coarse(surface.function_space(),
                          phase_per_cell_of(surface, axis, frequency, k, gravity)))
          return "Use more Tank/Cells or a higher Discretization/Degree.";
      return is_too_thick(surface, k) ? "Use more Tank/Cells in depth, or Tank/Surface grading."
                                      : "";
    };

    // A spectrum reaches the shortest waves of any mesh.
    const double asked  = plan.frequencies.empty() ? 0. : 2. * M_PI * plan.frequencies.back();
    double       low    = 0.1 * plan.box_frequency;
    double       high   = plan.spectrum ? std::max(asked, 1e3 * plan.box_frequency) : asked;
    std::string  advice = high > low ? fault_at(high) : "";
    if (advice.empty())
      return;
    while (high > 1.004 * low)
      {
        const double      middle     = std::sqrt(low * high);
        const std::string fault      = fault_at(middle);
        (fault.empty() ? low : high) = middle;
        advice                       = fault.empty() ? advice : fault;
      }
    plan.mesh_limit = low;
    if (asked > low)
      log.warn("the mesh is too coarse for frequencies above about " +
               brief_apart(low / (2. * M_PI), plan.frequencies.back(), 3) +
               " Hz, but Response/Frequencies reaches " +
               brief_apart(plan.frequencies.back(), low / (2. * M_PI)) +
               " Hz. The waves there are too short for it, so their heights and resonances are "
               "wrong. " +
               advice);
  }

  std::vector<std::pair<std::string, std::string>> unused_by_response(const Parameters &parameters)
  {
    std::vector<std::pair<std::string, std::string>> unused;
    const auto add = [&](const std::vector<std::string> &keys, const std::string &reason) {
      for (const std::string &key : keys)
        unused.emplace_back(key, reason);
    };

    add({"Modes/Fills", "Output/Snapshot fields"}, "with Analysis = response");
    for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
      add({MotionParameters::section(motion)},
          parameters.formulation.short_wave_damping == "auto"
            ? "with Analysis = response, except that it turns the short-wave damping on"
            : "with Analysis = response, whose motions are those of Response/Drives");
    if (!parameters.fluid.is_damped_by_viscosity())
      add({"Fluid/Viscosity"}, "on a response that has a Fluid/Damping ratio");
    if (parameters.response.spectrum.file.empty())
      add({"Modes/Count", "Response/Spectrum unit", "Response/Spectrum column"},
          "on a response without a Response/Spectrum file");

    WavemakerParameters regular = parameters.wavemaker;
    regular.waves               = "regular";
    add(regular.unused_keys(), "on a response with Wavemaker/Kind = " + regular.kind);
    if (regular.kind == "none")
      return unused;
    add({"Wavemaker/Height", "Wavemaker/Ramp time"},
        "with Analysis = response, whose waves are steady and have the amplitude 1 m");
    if (parameters.wavemaker.waves == "jonswap")
      add({"Wavemaker/Waves"}, "with Analysis = response, whose waves are regular");
    if (!parameters.response.frequencies.empty())
      add({"Wavemaker/Period"}, "beside Response/Frequencies");
    return unused;
  }
} // namespace wave3d
