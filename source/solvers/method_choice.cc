#include <wave3d/base/errors.h>
#include <wave3d/base/resources.h>
#include <wave3d/input/deck.h>
#include <wave3d/solvers/method_choice.h>

#include "methods.h"

namespace wave3d
{
  namespace
  {
    constexpr double max_unknowns = 2e9;

    /// From this many unknowns on the surface over a seabed, splitting it is the quicker way too.
    constexpr double smallest_split_seabed = 5000.;

    /**
     * Nonlinear steps are shared out on a split surface only. That pays from a few thousand
     * unknowns on, or from fewer in a shallow tank, whose sheets need no coarse correction.
     */
    bool pays_to_share_steps(const ProblemSizes &sizes, const Workload &work)
    {
      return sizes.unknowns > 4000. || (sizes.layers < 5.5 && sizes.unknowns > 600. * work.n_ranks);
    }

    bool splits_surface(const SolverParameters &parameters,
                        const ProblemSizes     &sizes,
                        const Workload         &work)
    {
      if (parameters.free_surface == "split" && work.is_adaptive)
        throw KeyError("Solver/Free surface",
                       "'split' cannot be combined with Tank/Adaptive refinements.");
      if (parameters.free_surface != "auto" || !work.may_split_surface || work.is_adaptive)
        return parameters.free_surface == "split" && work.n_ranks > 1;
      return work.n_ranks > 1 &&
             (is_large_surface(sizes) || (work.is_nonlinear && pays_to_share_steps(sizes, work)) ||
              (sizes.layering == Layering::varying_depth && sizes.surface > smallest_split_seabed));
    }

    /// Why a method cannot take a tank, or nothing if it can.
    std::string
    objection_to(const MethodEntry &method, const ProblemSizes &sizes, const Workload &work)
    {
      if (work.is_nonlinear && !method.needs_upright_walls)
        return "cannot be combined with Theory = nonlinear";
      if (method.needs_upright_walls && sizes.layering == Layering::none)
        return "needs a plan or a built-in shape with upright walls";
      if (method.needs_upright_walls && work.is_adaptive)
        return "cannot be combined with Tank/Adaptive refinements";
      if (method.needs_whole_surface && work.splits_surface)
        return "needs Solver/Free surface = whole";
      return "";
    }

    bool is_worth_trying(const MethodEntry &method, const ProblemSizes &sizes, const Workload &work)
    {
      // Where `layered` serves, its steps leave the volume alone without a dense matrix.
      const bool is_layered = sizes.layering != Layering::none && !work.is_adaptive;
      return method.is_candidate && objection_to(method, sizes, work).empty() &&
             !(method.needs_whole_surface && is_layered);
    }

    MethodChoice estimate(const MethodEntry   &method,
                          const FunctionSpace &space,
                          const ProblemSizes  &sizes,
                          Workload             work)
    {
      work.has_elements = !space.is_smooth() && !sizes.has_simplices && !method.needs_upright_walls;
      const Cost cost   = method.estimate(sizes, work);
      return {method.name, cost.bytes + common_bytes(sizes, work) + modes_bytes(sizes, work),
              cost.seconds, work.splits_surface, work.has_elements};
    }
  } // namespace

  void SolverParameters::declare(Deck &deck)
  {
    std::vector<std::string> names{"auto"};
    for (const MethodEntry &entry : all_methods())
      names.emplace_back(entry.name);
    deck.add_choice(
      "Solver/Method", method, names,
      "How the linear systems are solved. auto takes the quickest that fits in "
      "memory. layered needs a plan or a built-in shape with upright walls. condensed factors "
      "any tank once, and then steps on the free surface alone.");
    deck.add_number("Solver/Tolerance", tolerance, {0., 0.1, true},
                    "Residual over right-hand side, for the iterative methods.");
    deck.add_choice("Solver/Free surface", free_surface, {"auto", "whole", "split"},
                    "Whether every rank holds the whole free surface, or it is split with the "
                    "volume. auto splits a large one.");
  }

  MethodChoice choose_method(const SolverParameters &parameters,
                             const FunctionSpace    &space,
                             const Workload         &workload,
                             const std::string      &size_key)
  {
    if (space.n_unknowns() > max_unknowns)
      throw KeyError(size_key, "gives " + brief(space.n_unknowns(), 3) +
                                 " unknowns; the limit is " + brief(max_unknowns) + ".");

    const ProblemSizes sizes(space, workload.growth);
    Workload           work = workload;
    work.splits_surface     = splits_surface(parameters, sizes, work);
    const bool is_chosen    = parameters.method != "auto" && !work.is_nonlinear;
    if (is_chosen && parameters.free_surface == "auto" &&
        method_named(parameters.method).needs_whole_surface)
      work.splits_surface = false;
    if (const std::string objection =
          is_chosen ? objection_to(method_named(parameters.method), sizes, work) : "";
        !objection.empty())
      throw KeyError("Solver/Method", "'" + parameters.method + "' " + objection +
                                        ". Choose auto, amg, block amg or direct.");

    // The quickest that fits, or else the smallest.
    const auto order = [&](const MethodChoice &choice) {
      return std::pair(std::max(choice.memory, work.memory), choice.seconds);
    };
    MethodChoice best{"", std::numeric_limits<double>::infinity(), 0.};
    for (const MethodEntry &method : all_methods())
      if (is_worth_trying(method, sizes, work))
        if (const MethodChoice other = estimate(method, space, sizes, work);
            order(other) < order(best))
          best = other;

    const auto shortage = [&](const MethodChoice &choice) {
      return "about " + brief_bytes(choice.memory) + " of memory on each of " +
             std::to_string(work.n_ranks) + (work.n_ranks == 1 ? " rank" : " ranks") +
             ", but only " + brief_bytes(work.memory) +
             " is available within the node, its control group and ulimit -v. ";
    };
    if (best.memory > work.memory && best.memory - modes_bytes(sizes, work) <= work.memory)
      throw KeyError("Modes/Count", std::to_string(work.n_modes) + " modes of this mesh need " +
                                      shortage(best) + "Ask for fewer modes, or use more nodes.");
    if (best.memory > work.memory)
      throw KeyError(size_key, "gives " + brief(sizes.unknowns, 3) + " unknowns, which need " +
                                 shortage(best) + "Use fewer cells or more nodes.");
    if (!is_chosen)
      return best;

    MethodChoice asked = estimate(method_named(parameters.method), space, sizes, work);
    if (asked.memory > work.memory)
      throw KeyError("Solver/Method", "'" + asked.name + "' needs " + shortage(asked) + "'" +
                                        best.name + "' would fit, as would fewer " + size_key +
                                        ".");
    return asked;
  }
} // namespace wave3d
