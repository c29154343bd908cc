#pragma once

#include <wave3d/discretization/volume.h>

#include "complex_factors.h"

namespace wave3d::response
{
  /**
   * The fields of the volume among which a HarmonicSolver factors. Each unknown of the surface is
   * one of its unknowns too. Calls are collective.
   */
  class FactoredSpace
  {
  public:
    virtual ~FactoredSpace() = default;

    virtual std::size_t n_owned() const = 0;

    /// The row of each unknown that the surface holds.
    virtual const std::vector<dealii::types::global_dof_index> &surface_rows() const = 0;

    /// Suit the space to a frequency, and leave this rank's entries of K alone in @p entries.
    virtual void tune(double frequency, double gravity, SymmetricEntries &entries) = 0;

    /// From loads on the volume to loads on the space, and from its fields to those of the volume.
    virtual ComplexVector restricted(const ComplexVector &load) const = 0;
    virtual ComplexVector prolonged(const ComplexVector &field) const = 0;
  };

  /// All fields. The volume must outlive the space.
  std::unique_ptr<FactoredSpace> make_whole_space(const Volume &volume);

  /// In an upright tank with a Space, those whose columns have the profile of the local wave.
  std::unique_ptr<FactoredSpace> make_profile_space(const Volume &volume);
} // namespace wave3d::response
