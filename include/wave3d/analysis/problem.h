#pragma once

#include <wave3d/analysis/parameters.h>

namespace wave3d
{
  class ResponsePlan;

  /// How a DiscreteProblem is built, beyond what its parameters say.
  struct ProblemOptions
  {
    /**
     * Whether `Solver/Free surface = auto` may split a large surface. A program that allows it must
     * treat surface vectors as SurfaceLayout says.
     */
    bool may_split_surface = false;

    /// Do no more than is needed to check the input: no adaptive refinement, and no mesh if
    /// possible.
    bool only_checks = false;

    /// The outcome of Tank/Adaptive refinements, sorted, if it is known from an earlier run.
    std::optional<std::vector<Cell>> refined_cells = std::nullopt;
  };

  /**
   * Parameters made into objects, with every file read and every value checked, and with the space
   * dealt out to the ranks. Nothing is solved, but for the modes that guide an adaptive refinement.
   *
   * Construction is collective, and throws an InputError on all ranks alike. The members refer to
   * each other, so a problem can be neither copied nor moved.
   */
  struct DiscreteProblem
  {
    DiscreteProblem(const Parameters     &given,
                    MPI_Comm              communicator,
                    Log                  &log,
                    const ProblemOptions &options = {});

    DiscreteProblem(const DiscreteProblem &)            = delete;
    DiscreteProblem &operator=(const DiscreteProblem &) = delete;

    /// The space of the volume: `elements` if there are any, and else `space`.
    const FunctionSpace &function_space() const { return elements ? *elements : *space; }

    double mean_depth() const { return liquid_volume / surface_area; }

    const Parameters parameters;
    const MPI_Comm   communicator;

    Tank   tank;
    double liquid_volume = 0., surface_area = 0.;

    /// The space of the tank's patches, before any adaptive refinement.
    std::unique_ptr<Space> space;
    MethodChoice           method;

    /// An ElementSpace, for the C^0 bases under the methods that assemble K, and the cells it
    /// halves.
    std::unique_ptr<FunctionSpace> elements;
    std::vector<Cell>              refined_cells;

    std::uint64_t                n_cells = 0;
    std::shared_ptr<const Share> share;
    std::unique_ptr<Surface>     surface;

    /// For a response only, which also has the gauges and the sensors.
    std::shared_ptr<ResponsePlan> response;

    /// The rest is for a transient analysis only.
    State                       initial_state;
    std::optional<AiryWave>     airy_wave;
    std::unique_ptr<TankMotion> motion;
    std::optional<Wavemaker>    wavemaker;
    std::optional<Beach>        beach;
    std::vector<Location>       gauges, sensors;
    std::optional<SteadyWave>   steady_wave;

    /// A current has its own beaches, and `beach` is then empty.
    std::optional<Current>           current;
    std::unique_ptr<SurfacePressure> surface_pressure;

    /// For each sensor its height over its location, which is 0 unless it lies above still water.
    std::vector<double> sensor_heights;

    /// Under the nonlinear theory, the length of tank that follows a piston.
    double stretch_length = 0.;

  private:
    /// The angular frequency of the waves, or 0 if that is not known in advance, and their depth.
    std::pair<double, double> known_waves() const;

    void read_transient_input(Log &log);
    void refine_adaptively(const Workload &workload, const ProblemOptions &options, Log &log);
    void distribute(const ProblemOptions &options);
    void prepare_start(Log &log);
  };

  /// Its name in release 1.0.
  using Problem = DiscreteProblem;
} // namespace wave3d
