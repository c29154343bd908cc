#pragma once

#include <deal.II/base/index_set.h>
#include <deal.II/lac/solver_gmres.h>

// Whatever differs between releases of deal.II.

/// The protected member of FE_Q_Base that tells an element how its functions lie on turned faces.
#if DEAL_II_VERSION_GTE(9, 6, 0)
#  define WAVE3D_INITIALIZE_PERMUTATIONS initialize_dof_index_permutations
#else
#  define WAVE3D_INITIALIZE_PERMUTATIONS initialize_quad_dof_index_permutation
#endif

namespace wave3d
{
  /// The settings of a GMRES that restarts after about @p basis_size iterations.
  template <typename VectorType>
  typename dealii::SolverGMRES<VectorType>::AdditionalData
  gmres_settings(const unsigned int basis_size, const bool right_preconditioning)
  {
    typename dealii::SolverGMRES<VectorType>::AdditionalData settings(basis_size,
                                                                      right_preconditioning);
#if DEAL_II_VERSION_GTE(9, 6, 0)
    // The newer default gives NaN when the exact solution is reached, as it is for a single wave.
    settings.orthogonalization_strategy =
      dealii::LinearAlgebra::OrthogonalizationStrategy::modified_gram_schmidt;
#endif
    return settings;
  }

  /// Prepare a dealii::AffineConstraints for this rank's degrees of freedom.
  template <typename Constraints>
  void reinit_constraints(Constraints                             &constraints,
                          [[maybe_unused]] const dealii::IndexSet &owned,
                          const dealii::IndexSet                  &relevant)
  {
#if DEAL_II_VERSION_GTE(9, 6, 0)
    constraints.reinit(owned, relevant);
#else
    constraints.reinit(relevant);
#endif
  }
} // namespace wave3d
