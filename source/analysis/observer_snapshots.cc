#include <wave3d/base/parallel.h>
#include <wave3d/output/snapshots.h>

#include "observers.h"

namespace wave3d
{
  namespace
  {
    /// The series for ParaView. It runs without an interval too, to keep those from before
    /// resuming.
    class SnapshotObserver : public Observer
    {
    public:
      explicit SnapshotObserver(const ObserverContext &context)
        : context_(context)
        , output_(context.problem.parameters.output)
      {
      }

      std::string objection(const SavedState &saved) const override
      {
        if (!saved.has_values("snapshots", 2))
          return checkpoint_misfit;
        if (context_.results == nullptr)
          return "";
        if (SeriesFile::count_entries(context_.folder / "surface.pvd") < counts_in(saved).surface)
          return "surface.pvd does not reach its step";
        if (SeriesFile::count_entries(context_.folder / "volume.pvd") < counts_in(saved).volume)
          return "volume.pvd does not reach its step";
        return "";
      }

      void prepare(Evolution &evolution) override { volume_ = &evolution.volume(); }

      void open(const SavedState *resumed) override
      {
        const Snapshots::Counts counts =
          resumed != nullptr ? counts_in(*resumed) : Snapshots::Counts();
        on_root(volume_->communicator(), [&] {
          if (resumed != nullptr)
            context_.results->rewind_snapshots(counts.surface, counts.volume);
          if (output_.snapshot_interval > 0.)
            context_.results->make_snapshot_folder();
        });
        snapshots_.emplace(*volume_, context_.folder, counts);
      }

      void record(Evolution &evolution, unsigned int /*iterations*/) override
      {
        if (!output_.is_snapshot_due(evolution.state().step, context_.problem.parameters.time.step))
          return;
        if (output_.shows("surface"))
          {
            std::vector<SurfaceField> fields = context_.surface_fields();
            fields.insert(fields.begin(), {"elevation", {evolution.state().elevation}});
            snapshots_->add_surface(evolution.time(), fields, evolution.moved_surface());
          }
        if (output_.shows("volume"))
          snapshots_->add_volume(evolution.time(), evolution.volume_fields());
      }

      void save(SavedState &saved) override
      {
        saved.set_values("snapshots",
                         {1. * snapshots_->counts().surface, 1. * snapshots_->counts().volume});
        on_root(volume_->communicator(), [&] { snapshots_->sync(); });
      }

    private:
      static Snapshots::Counts counts_in(const SavedState &saved)
      {
        const std::vector<double> &counts = saved.values("snapshots");
        return {static_cast<std::size_t>(counts[0]), static_cast<std::size_t>(counts[1])};
      }

      const ObserverContext   &context_;
      const OutputParameters  &output_;
      const Volume            *volume_ = nullptr;
      std::optional<Snapshots> snapshots_;
    };
  } // namespace

  std::unique_ptr<Observer> observers::snapshots(const ObserverContext &context)
  {
    return std::make_unique<SnapshotObserver>(context);
  }
} // namespace wave3d
