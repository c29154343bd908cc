#pragma once

#include <wave3d/discretization/surface_layout.h>
#include <wave3d/output/checkpoint.h>

namespace wave3d
{
  /**
   * What an evolution and its observers keep in a checkpoint, by name: short lists of numbers,
   * which are the same on all ranks, and fields on the free surface, which are split as it is.
   */
  class SavedState
  {
  public:
    /// The layout must outlive this. A checkpoint of an older format is brought up to date.
    explicit SavedState(const SurfaceLayout &layout, Checkpoint checkpoint = {});

    std::uint64_t step() const { return checkpoint.step; }

    bool has_values(const std::string &name) const { return checkpoint.arrays.count(name) > 0; }
    bool has_values(const std::string &name, std::size_t size) const;

    const std::vector<double> &values(const std::string &name) const
    {
      return checkpoint.arrays.at(name);
    }
    void set_values(const std::string &name, std::vector<double> values)
    {
      checkpoint.arrays[name] = std::move(values);
    }

    /// Whether there is such a field, and this rank's part has the size for this surface.
    bool has_field(const std::string &name) const;

    /// These two are collective on a split surface.
    SurfaceVector field(const std::string &name) const;
    void          set_field(const std::string &name, const SurfaceVector &field);

    /// The text that marks a run which began in format 1, and so without short-wave damping.
    static constexpr const char *began_undamped = "began without short-wave damping";

    Checkpoint checkpoint;

  private:
    const SurfaceLayout *layout_;
  };
} // namespace wave3d
