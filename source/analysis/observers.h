#pragma once

#include <wave3d/analysis/observer.h>

/// One function for each built-in observer. observers.cc lists them.
namespace wave3d::observers
{
  std::unique_ptr<Observer> traces(const ObserverContext &context);
  std::unique_ptr<Observer> airy_wave(const ObserverContext &context);
  std::unique_ptr<Observer> gauge_waves(const ObserverContext &context);
  std::unique_ptr<Observer> validity(const ObserverContext &context);
  std::unique_ptr<Observer> surface_pressure(const ObserverContext &context);
  std::unique_ptr<Observer> snapshots(const ObserverContext &context);
} // namespace wave3d::observers
