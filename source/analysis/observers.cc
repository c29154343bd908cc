#include "observers.h"

namespace wave3d
{
  namespace
  {
    std::vector<ObserverEntry> &observer_list()
    {
      // An observer may rely on those before it: the waves' statistics read the traces, and the
      // snapshots show the waves' amplitude. ResultFolder knows the files of these by itself.
      static std::vector<ObserverEntry> list{{observers::traces},           {observers::airy_wave},
                                             {observers::gauge_waves},      {observers::validity},
                                             {observers::surface_pressure}, {observers::snapshots}};
      return list;
    }
  } // namespace

  void add_observer(ObserverEntry entry)
  {
    observer_list().push_back(std::move(entry));
  }

  const std::vector<ObserverEntry> &all_observers()
  {
    return observer_list();
  }
} // namespace wave3d
