#pragma once

#include <wave3d/discretization/space.h>

#include <string>

namespace wave3d
{
  /**
   * One round of adaptive refinement: the cells on which the lowest modes have most of their error,
   * by deal.II's KellyErrorEstimator. They are the same on any ranks, and every rank gets all.
   *
   * @p elements is from make_element_space() for @p patches, and @p is_refined says whether that
   * was given any cells. The modes are found by the named method. Collective.
   */
  std::vector<Cell> cells_to_refine(const Space         &patches,
                                    const FunctionSpace &elements,
                                    bool                 is_refined,
                                    const std::string   &method,
                                    unsigned int         n_modes,
                                    MPI_Comm             communicator);
} // namespace wave3d
