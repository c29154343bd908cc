#pragma once

#include <wave3d/geometry/mesh.h>

#include <deal.II/fe/mapping.h>

namespace wave3d
{
  /**
   * A MappingQ through points of the mesh's manifolds, of a degree at which it is exact but for
   * rounding on all but the coarsest cells. The mesh must outlive it.
   *
   * MappingManifold would be exact on those too, but it inverts a chart some forty times for each
   * quadrature point. Here the places of a cell's points in its chart are known.
   */
  template <int dim>
  std::unique_ptr<dealii::Mapping<dim>> make_manifold_mapping(const Mesh<dim> &mesh,
                                                              const Tank      &tank);
} // namespace wave3d
