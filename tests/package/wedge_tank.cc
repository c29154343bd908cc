// The program wave3d with a shape and an output of one's own.

#include <wave3d/analysis/observer.h>
#include <wave3d/analysis/program.h>
#include <wave3d/base/parallel.h>
#include <wave3d/base/process.h>
#include <wave3d/geometry/tank_builder.h>
#include <wave3d/splines/nurbs_patch.h>

#include <deal.II/base/mpi.h>

namespace
{
  using namespace wave3d;

  /// A box whose bottom rises from Tank/Depth at one end to half of that at the other.
  void build_wedge(TankBuilder &builder)
  {
    const TankParameters &parameters = builder.parameters;
    builder.set_extent(parameters.length, parameters.width, parameters.depth);

    const Tank        &tank = builder.tank;
    std::vector<Point> corners;
    for_each_index({{2, 2, 2}}, [&](const Indices &side) {
      corners.emplace_back((side[0] == 0 ? tank.lower : tank.upper)[0],
                           (side[1] == 0 ? tank.lower : tank.upper)[1],
                           side[2] == 0 ? -parameters.depth / (1. + side[0]) : 0.);
    });

    const unsigned int n = parameters.cells[0];
    const Indices      axes{
      {builder.add_uniform_axis(n), builder.add_width_axis(n), builder.add_vertical_axis(n)}};
    builder.add_patch(std::make_shared<NurbsPatch>(Indices{{1, 1, 1}}, corners), axes);
  }

  /// The impulse that the liquid gives the tank along x. It goes into the summary and a file.
  class ImpulseObserver : public Observer
  {
  public:
    explicit ImpulseObserver(const ObserverContext &context)
      : context_(context)
    {
    }

    std::string objection(const SavedState &saved) const override
    {
      return saved.has_values("impulse", 1) ? "" : checkpoint_misfit;
    }

    void prepare(Evolution &evolution) override
    {
      force_ = evolution.watch(LoadOn{{Boundary::wall}, rigid::surge});
    }

    void open(const SavedState *resumed) override
    {
      impulse_ = resumed != nullptr ? resumed->values("impulse")[0] : 0.;
    }

    void record(Evolution &evolution, unsigned int /*iterations*/) override
    {
      impulse_ += evolution.evaluate({force_})[0] * context_.problem.parameters.time.step;
    }

    void save(SavedState &saved) override { saved.set_values("impulse", {impulse_}); }

    void conclude(Evolution & /*evolution*/, Json &summary) override
    {
      summary["impulse"] = impulse_;
      on_root(context_.problem.communicator,
              [&] { write_file(context_.folder / "impulse.txt", brief(impulse_, 12) + "\n"); });
    }

  private:
    const ObserverContext &context_;
    unsigned int           force_   = 0;
    double                 impulse_ = 0.;
  };
} // namespace

int main(int argc, char **argv)
{
  const wave3d::Stopwatch        since_start;
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  wave3d::prepare_process();
  argc = 1;
  const dealii::Utilities::MPI::MPI_InitFinalize mpi(argc, argv, 1);

  wave3d::add_shape({"wedge",
                     build_wedge,
                     /*exists_in_2d*/ true,
                     {"Length", "Width", "Depth", "Center", "Cells", "Surface grading"}});
  wave3d::add_observer({[](const wave3d::ObserverContext &context) {
                          return std::make_unique<ImpulseObserver>(context);
                        },
                        {"impulse.txt"}});
  return wave3d::run_program(arguments, MPI_COMM_WORLD, since_start);
}
