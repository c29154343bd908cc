#pragma once

#include <wave3d/base/supernodes.h>

#include <array>

namespace wave3d
{
  /**
   * Who eliminates each supernode, in which order, and where the results go.
   *
   * Eliminating a supernode gives its columns of the factor, and an update: a dense, square matrix
   * on its rows below those, which its parent takes over. So branches of the tree need nothing from
   * each other. Each rank gets some of them, and the first rank then does the trunk.
   */
  struct FrontPlan
  {
    FrontPlan(const Supernodes &nodes, unsigned int n_ranks);

    std::vector<std::vector<unsigned int>> children;

    struct Task
    {
      /// Each comes right after its descendants in this task.
      std::vector<unsigned int> nodes;

      /// Its stretch of the factor's values, and that of the updates which it hands to the trunk.
      std::size_t first_value = 0, n_values = 0, first_handed = 0, n_handed = 0;

      /// Its other updates lie on two stacks, a parent's never on that of its children.
      std::array<std::size_t, 2> stack_sizes{};
    };

    /// The branches of each rank, and then the trunk.
    std::vector<Task> tasks;

    /// For each supernode, the start of its values and of its update.
    std::vector<std::size_t> value_starts, update_starts;

    /// For each supernode the stack of its update, or `handed`.
    std::vector<unsigned int>     stacks;
    static constexpr unsigned int handed = 2;
  };
} // namespace wave3d
