#include <wave3d/base/parallel.h>
#include <wave3d/output/saved_state.h>

namespace wave3d
{
  namespace
  {
    /// Format 1 had no fields. Its arrays held the whole surface, on whichever rank reads them.
    void upgrade_format_1(Checkpoint &checkpoint, const SurfaceLayout &layout)
    {
      const std::size_t n     = layout.n_whole();
      const auto        share = own_share(n, layout.communicator());
      const auto        take  = [&](const std::string &name, const double *whole) {
        checkpoint.fields[name].assign(whole + share.first, whole + share.second);
      };

      auto &arrays = checkpoint.arrays;
      for (const std::string name : {"potential", "elevation"})
        if (const auto array = arrays.extract(name); array && array.mapped().size() == n)
          take(name, array.mapped().data());

      // Each period of the fit had ten sums, and then its three fields.
      constexpr std::size_t n_sums = 10, n_fields = 3;
      const std::size_t     block_size = n_sums + n_fields * n;
      if (const auto fit = arrays.extract("harmonic fit");
          fit && fit.mapped().size() % block_size == 0)
        {
          std::vector<double> &sums = arrays["harmonic fit"];
          for (std::size_t block = 0; block * block_size < fit.mapped().size(); ++block)
            {
              const double *start = &fit.mapped()[block * block_size];
              sums.insert(sums.end(), start, start + n_sums);
              for (std::size_t i = 0; i < n_fields; ++i)
                take("harmonic fit/" + std::to_string(block * n_fields + i),
                     start + n_sums + i * n);
            }
        }

      arrays["short-wave loss"]                    = {0.};
      checkpoint.texts[SavedState::began_undamped] = "yes";
      checkpoint.format                            = 2;
    }
  } // namespace

  SavedState::SavedState(const SurfaceLayout &layout, Checkpoint checkpoint)
    : checkpoint(std::move(checkpoint))
    , layout_(&layout)
  {
    if (this->checkpoint.format == 1)
      upgrade_format_1(this->checkpoint, layout);
  }

  bool SavedState::has_values(const std::string &name, const std::size_t size) const
  {
    return has_values(name) && values(name).size() == size;
  }

  bool SavedState::has_field(const std::string &name) const
  {
    const auto [first, end] = own_share(layout_->n_whole(), layout_->communicator());
    const auto found        = checkpoint.fields.find(name);
    return found != checkpoint.fields.end() && found->second.size() == end - first;
  }

  SurfaceVector SavedState::field(const std::string &name) const
  {
    AssertThrow(has_field(name), dealii::ExcMessage("The checkpoint has no field " + name + "."));
    return layout_->from_stretch(checkpoint.fields.at(name).data());
  }

  void SavedState::set_field(const std::string &name, const SurfaceVector &field)
  {
    checkpoint.fields[name] = layout_->to_stretch(field);
  }
} // namespace wave3d
