#include "fronts.h"

#include <wave3d/base/errors.h>
#include <wave3d/base/parallel.h>

#include <sys/mman.h>

#include <algorithm>
#include <optional>

#include "dense_kernels.h"
#include "front_plan.h"
#include "root_transfer.h"

namespace wave3d
{
  namespace
  {
    /// With more, the trunk and the messages would take most of the time.
    constexpr int most_factoring_ranks = 8;

    /// One rank's part of the factorization. The first rank has room for the results of all.
    class Fronts
    {
    public:
      Fronts(const LowerMatrix &matrix,
             const Supernodes  &nodes,
             const FrontPlan   &plan,
             const unsigned int rank)
        : matrix_(matrix)
        , nodes_(nodes)
        , plan_(plan)
        , own_(plan.tasks[rank])
        , places_(nodes.firsts.back())
      {
        const FrontPlan::Task &last = rank == 0 ? plan.tasks.back() : own_;
        values = LazyArray(last.first_value + last.n_values - own_.first_value);
        for (const unsigned int stack : {0, 1})
          updates_[stack] = LazyArray(std::max(own_.stack_sizes[stack], last.stack_sizes[stack]));
        updates_[FrontPlan::handed] =
          LazyArray(last.first_handed + last.n_handed - own_.first_handed);
      }

      void carry_out(const FrontPlan::Task &task)
      {
        for (const unsigned int s : task.nodes)
          eliminate(s);
      }

      /// Call pass(start, bytes) for each stretch of a task's results.
      template <typename Pass>
      void pass_results(const FrontPlan::Task &task, const Pass &pass)
      {
        pass(values.get() + (task.first_value - own_.first_value), task.n_values * sizeof(double));
        pass(updates_[FrontPlan::handed].get() + (task.first_handed - own_.first_handed),
             task.n_handed * sizeof(double));
      }

      LazyArray values;

    private:
      double *update_of(const unsigned int s) const
      {
        const unsigned int stack = plan_.stacks[s];
        return updates_[stack].get() +
               (plan_.update_starts[s] - (stack == FrontPlan::handed ? own_.first_handed : 0));
      }

      /// Add those columns of its children's updates that are the columns @p from to @p to of a
      /// supernode's front, to a matrix that begins at the diagonal of the first of them.
      void add_updates(const unsigned int s,
                       const std::size_t  from,
                       const std::size_t  to,
                       double            *target)
      {
        const std::size_t stride = nodes_.height(s) - from;
        for (const unsigned int child : plan_.children[s])
          {
            const std::size_t n = nodes_.height(child) - nodes_.width(child);
            child_places_.resize(n);
            for (std::size_t i = 0; i < n; ++i)
              child_places_[i] = places_[nodes_.rows_of(child)[nodes_.width(child) + i]];

            const unsigned int *places = child_places_.data();
            for (std::size_t j = std::lower_bound(places, places + n, from) - places;
                 j < n && places[j] < to; ++j)
              {
                const double *source = update_of(child) + j * n;
                double       *column = target + (places[j] - from) * stride;
                for (std::size_t i = j; i < n; ++i)
                  column[places[i] - from] += source[i];
              }
          }
      }

      void eliminate(const unsigned int s)
      {
        const std::size_t width = nodes_.width(s), height = nodes_.height(s);
        for (unsigned int i = 0; i < height; ++i)
          places_[nodes_.rows_of(s)[i]] = i;

        double *panel = values.get() + (plan_.value_starts[s] - own_.first_value);
        for (std::size_t j = 0, column = nodes_.firsts[s]; j < width; ++j, ++column)
          for (std::size_t e = matrix_.starts[column]; e < matrix_.starts[column + 1]; ++e)
            panel[j * height + places_[matrix_.rows[e]]] = matrix_.values[e];
        add_updates(s, 0, width, panel);
        if (!dense::eliminate(panel, height, width, update_of(s)))
          throw RunError(
            "the matrix of the volume could not be factored. Are the tank's sizes as intended?");
        add_updates(s, width, height, update_of(s));
      }

      const LowerMatrix     &matrix_;
      const Supernodes      &nodes_;
      const FrontPlan       &plan_;
      const FrontPlan::Task &own_;

      std::array<LazyArray, 3> updates_;

      /// In the front at hand: the place of each of its rows, and of those of one child's update.
      std::vector<unsigned int> places_, child_places_;
    };

    /// The matrix with all but the columns of one task left empty.
    LowerMatrix
    columns_of(const LowerMatrix &matrix, const Supernodes &nodes, std::vector<unsigned int> task)
    {
      std::sort(task.begin(), task.end());
      LowerMatrix part;
      for (const unsigned int s : task)
        for (std::size_t column = nodes.firsts[s]; column < nodes.firsts[s + 1]; ++column)
          {
            part.starts.resize(column + 1, part.rows.size());
            const std::size_t first = matrix.starts[column], end = matrix.starts[column + 1];
            part.rows.insert(part.rows.end(), matrix.rows.data() + first, matrix.rows.data() + end);
            part.values.insert(part.values.end(), matrix.values.data() + first,
                               matrix.values.data() + end);
          }
      part.starts.resize(matrix.starts.size(), part.rows.size());
      return part;
    }
  } // namespace

  LazyArray::LazyArray(const std::size_t size)
    : unique_ptr(static_cast<double *>(std::calloc(size + 1, sizeof(double))), std::free)
  {
    if (get() == nullptr)
      throw RunError("the factors of the volume do not fit in memory. Try Solver/Method = amg.");

#ifdef MADV_HUGEPAGE
    // Touching this memory in small pages would take a good part of the time to fill it.
    constexpr std::size_t page  = std::size_t{1} << 21U;
    void                 *start = get();
    if (std::size_t bytes = size * sizeof(double); std::align(page, page, start, bytes) != nullptr)
      madvise(start, bytes / page * page, MADV_HUGEPAGE);
#endif
  }

  FactorValues factor_by_fronts(const LowerMatrix &matrix, const MPI_Comm communicator)
  {
    int rank = 0, n_ranks = 0;
    MPI_Comm_rank(communicator, &rank);
    MPI_Comm_size(communicator, &n_ranks);
    n_ranks = std::min(n_ranks, most_factoring_ranks);

    Supernodes               nodes;
    std::optional<FrontPlan> plan;
    on_root(communicator, [&] {
      nodes = find_supernodes(matrix.starts, matrix.rows);
      plan.emplace(nodes, n_ranks);
    });

    LowerMatrix part;
    for (int helper = 1; helper < n_ranks; ++helper)
      {
        if (rank == 0)
          part = columns_of(matrix, nodes, plan->tasks[helper].nodes);
        const auto copy = [&](auto &...arrays) {
          (copy_from_root(arrays, helper, communicator), ...);
        };
        copy(nodes.firsts, nodes.row_starts, nodes.rows, part.starts, part.rows, part.values);
        if (rank == 0)
          part = {};
      }

    std::optional<Fronts> fronts;
    together(communicator, [&] {
      if (rank >= n_ranks)
        return;
      if (rank > 0)
        plan.emplace(nodes, n_ranks);
      fronts.emplace(rank == 0 ? matrix : part, nodes, *plan, rank);
      fronts->carry_out(plan->tasks[rank]);
    });
    for (int helper = 1; helper < n_ranks; ++helper)
      if (rank == 0 || rank == helper)
        fronts->pass_results(plan->tasks[helper], [&](double *start, const std::size_t size) {
          rank == 0 ? receive_bytes(start, size, helper, communicator)
                    : send_bytes(start, size, 0, communicator);
        });

    FactorValues factor;
    on_root(communicator, [&] {
      fronts->carry_out(plan->tasks.back());
      factor = {std::move(nodes), std::move(plan->value_starts), std::move(fronts->values)};
    });
    return factor;
  }
} // namespace wave3d
