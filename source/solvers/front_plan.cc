#include "front_plan.h"

#include <algorithm>
#include <cmath>

namespace wave3d
{
  namespace
  {
    using NodeLists = std::vector<std::vector<unsigned int>>;

    /// About the operations that it takes to eliminate a supernode. Moving an entry counts as many.
    double work_of(const Supernodes &nodes, const unsigned int s)
    {
      const double width = nodes.width(s), height = nodes.height(s), below = height - width;
      return (std::pow(height, 3) - std::pow(below, 3)) / 3. + 100. * width * height +
             30. * below * below;
    }

    /// For each rank the tops of its branches. The heaviest branch gives its top to the trunk, over
    /// and over, and the division that ends soonest is kept.
    NodeLists share_branches(const Supernodes         &nodes,
                             const NodeLists          &children,
                             std::vector<unsigned int> tops,
                             const unsigned int        n_ranks)
    {
      std::vector<double> work(nodes.size());
      for (unsigned int s = 0; s < nodes.size(); ++s)
        {
          work[s] = work_of(nodes, s);
          for (const unsigned int child : children[s])
            work[s] += work[child];
        }

      NodeLists best(n_ranks);
      double    trunk = 0., soonest = HUGE_VAL;
      for (unsigned int round = 0; round < 200 && n_ranks > 1 && !tops.empty(); ++round)
        {
          std::stable_sort(tops.begin(), tops.end(),
                           [&](const auto a, const auto b) { return work[a] > work[b]; });
          NodeLists           shares(n_ranks);
          std::vector<double> loads(n_ranks);
          for (const unsigned int top : tops)
            {
              const auto lightest = std::min_element(loads.begin(), loads.end());
              *lightest += work[top];
              shares[lightest - loads.begin()].push_back(top);
            }

          // Each further branch takes memory, and so must gain something.
          if (const double end = trunk + *std::max_element(loads.begin(), loads.end());
              end < 0.98 * soonest)
            {
              soonest = end;
              best    = shares;
            }

          const unsigned int heaviest = tops[0];
          trunk += work_of(nodes, heaviest);
          tops.erase(tops.begin());
          tops.insert(tops.end(), children[heaviest].begin(), children[heaviest].end());
        }
      return best;
    }
  } // namespace

  FrontPlan::FrontPlan(const Supernodes &nodes, const unsigned int n_ranks)
    : children(nodes.size())
    , value_starts(nodes.size())
    , update_starts(nodes.size())
    , stacks(nodes.size())
  {
    std::vector<unsigned int> roots;
    for (unsigned int s = 0; s < nodes.size(); ++s)
      if (nodes.height(s) == nodes.width(s))
        roots.push_back(s);
      else
        children[std::upper_bound(nodes.firsts.begin(), nodes.firsts.end(),
                                  nodes.rows_of(s)[nodes.width(s)]) -
                 nodes.firsts.begin() - 1]
          .push_back(s);

    NodeLists tops = share_branches(nodes, children, roots, n_ranks);
    for (const std::vector<unsigned int> &share : tops)
      for (const unsigned int top : share)
        stacks[top] = handed;
    std::copy_if(roots.begin(), roots.end(), std::back_inserter(tops.emplace_back()),
                 [&](const unsigned int root) { return stacks[root] != handed; });

    std::size_t n_values = 0, n_handed = 0;
    for (std::vector<unsigned int> &waiting : tops)
      {
        Task &task = tasks.emplace_back();
        while (!waiting.empty())
          {
            const unsigned int s = task.nodes.emplace_back(waiting.back());
            waiting.pop_back();
            for (const unsigned int child : children[s])
              if (stacks[child] != handed)
                {
                  stacks[child] = stacks[s] == 0 ? 1 : 0;
                  waiting.push_back(child);
                }
          }
        std::reverse(task.nodes.begin(), task.nodes.end());

        task.first_value  = n_values;
        task.first_handed = n_handed;
        std::array<std::size_t, 3> ends{{0, 0, n_handed}};
        for (const unsigned int s : task.nodes)
          {
            const std::size_t below = nodes.height(s) - nodes.width(s);
            value_starts[s]         = n_values;
            n_values += nodes.width(s) * nodes.height(s);
            update_starts[s] = ends[stacks[s]];
            ends[stacks[s]] += below * below;
            for (const unsigned int stack : {0, 1})
              task.stack_sizes[stack] = std::max(task.stack_sizes[stack], ends[stack]);
            for (const unsigned int child : children[s])
              if (stacks[child] != handed)
                ends[stacks[child]] = std::min(ends[stacks[child]], update_starts[child]);
          }
        n_handed      = ends[handed];
        task.n_values = n_values - task.first_value;
        task.n_handed = n_handed - task.first_handed;
      }
  }
} // namespace wave3d
