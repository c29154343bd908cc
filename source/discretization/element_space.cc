// How an ElementSpace is built: its element, its constraints, and the numbers of its unknowns.

#include <wave3d/base/compatibility.h>
#include <wave3d/base/ranking.h>
#include <wave3d/discretization/element_space.h>

#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_bernstein.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_tools.h>

#include "manifold_mapping.h"

namespace wave3d
{
  using dealii::types::global_dof_index;

  namespace
  {
    /// deal.II's own element is discontinuous across turned faces from degree 3 on.
    template <int dim>
    class OrientedBernstein : public dealii::FE_Bernstein<dim>
    {
    public:
      explicit OrientedBernstein(const unsigned int degree)
        : dealii::FE_Bernstein<dim>(degree)
      {
        this->WAVE3D_INITIALIZE_PERMUTATIONS();
      }

      std::unique_ptr<dealii::FiniteElement<dim>> clone() const override
      {
        return std::make_unique<OrientedBernstein>(*this);
      }
    };

    /**
     * Names each function by its node's place in the grid that the tank would have if all its
     * cells were halved as often as the smallest. No two unknowns get the same name, and the names
     * do not depend on the ranks.
     */
    class NodeNames
    {
    public:
      NodeNames(const Tank &tank, const unsigned int degree, const unsigned int finest_level)
        : tank_(tank)
        , degree_(degree)
        , finest_level_(finest_level)
        , numbering_(tank, lines())
      {
      }

      /// The name, and whether the node is on the high side of a periodic direction.
      std::pair<std::uint64_t, bool> operator()(const Cell &cell, const Indices &local) const
      {
        Indices indices{};
        bool    is_copy = false;
        for (unsigned int d = 0; d < 3; ++d)
          if (const Axis &axis = tank_.axis(cell.patch, d); !axis.absent)
            {
              indices[d] = (cell.spans[d] * degree_ + local[d]) << (finest_level_ - cell.level);
              if (axis.periodic && indices[d] == n_intervals(axis))
                std::tie(indices[d], is_copy) = std::pair(0, true);
            }
        return {numbering_(cell.patch, indices).number, is_copy};
      }

    private:
      unsigned int n_intervals(const Axis &axis) const
      {
        return (axis.n_cells() * degree_) << finest_level_;
      }

      std::vector<PatchNumbering::Line> lines() const
      {
        std::vector<PatchNumbering::Line> result;
        for (const Axis &axis : tank_.axes)
          result.push_back(
            {axis.absent ? 1 : n_intervals(axis) + (axis.periodic ? 0 : 1), !axis.periodic});
        return result;
      }

      const Tank    &tank_;
      unsigned int   degree_, finest_level_;
      PatchNumbering numbering_;
    };
  } // namespace

  template <int dim>
  ElementSpace<dim>::ElementSpace(const Space             &patches,
                                  const std::vector<Cell> &refined,
                                  const MPI_Comm           communicator)
    : patches_(patches)
    , communicator_(communicator)
    , is_refined_(!refined.empty())
    , mesh_(patches.tank(), communicator)
    , mapping_(make_manifold_mapping(mesh_, patches.tank()))
    , element_order_(dealii::FETools::lexicographic_to_hierarchic_numbering<dim>(patches.degree()))
  {
    Assert(patches.unknowns_per_cell() == degree(),
           dealii::ExcMessage("A DoFHandler cannot hold smooth splines."));
    Assert(is_nodal() || !is_refined_,
           dealii::ExcMessage("deal.II constrains the hanging nodes of FE_Bernstein wrongly."));

    mesh_.refine(refined);
    dof_handler_.reinit(mesh_.triangulation());
    if (is_nodal())
      dof_handler_.distribute_dofs(dealii::FE_Q<dim>(degree()));
    else
      dof_handler_.distribute_dofs(OrientedBernstein<dim>(degree()));

    relevant_dofs_ = dealii::DoFTools::extract_locally_relevant_dofs(dof_handler_);
    reinit_constraints(constraints_, dof_handler_.locally_owned_dofs(), relevant_dofs_);
    if (is_refined_)
      dealii::DoFTools::make_hanging_node_constraints(dof_handler_, constraints_);
    constraints_.close();

    Share share{communicator, mesh_.owned_cells(), {}};
    expand_owned_cells(number_unknowns(share));
    share_ = std::make_shared<const Share>(std::move(share));
    if (is_refined_)
      spread_surface_cells();
  }

  template <int dim>
  typename ElementSpace<dim>::DofVector ElementSpace<dim>::number_unknowns(Share &share)
  {
    unsigned int finest_level = 0;
    for (const Cell &cell : share.cells)
      finest_level = std::max(finest_level, cell.level);
    const NodeNames names(tank(), degree(),
                          dealii::Utilities::MPI::max(finest_level, communicator_));

    const dealii::IndexSet &owned = dof_handler_.locally_owned_dofs();
    DofVector               numbers(owned, relevant_dofs_, communicator_);
    std::vector<bool>       is_named(owned.n_elements());
    std::vector<std::pair<std::uint64_t, global_dof_index>> named;
    std::vector<global_dof_index>                           dofs(element_order_.size());
    for (const auto &cell : dof_handler_.active_cell_iterators())
      if (cell->is_locally_owned())
        {
          cell->get_dof_indices(dofs);
          const Cell place = mesh_.place_of(cell);
          auto       next  = element_order_.begin();
          for_each_index(patches_.n_local(), [&](const Indices &local) {
            const global_dof_index dof = dofs[*next++];
            if (!owned.is_element(dof) || constraints_.is_constrained(dof))
              return;
            const auto [name, is_copy] = names(place, local);
            auto is_known              = is_named[owned.index_within_set(dof)];
            Assert(!is_known || numbers[dof] == name,
                   dealii::ExcMessage("Two cells disagree on where a function lies."));
            if (!is_known && !is_copy)
              named.emplace_back(name, dof);
            is_known     = true;
            numbers[dof] = name;
          });
        }

    // Without refinement the names are the numbers. With it there are gaps between them.
    std::sort(named.begin(), named.end());
    std::vector<std::uint64_t> owned_names;
    for (const auto &[name, dof] : named)
      {
        owned_names.push_back(name);
        owned_dofs_.push_back(dof);
      }
    share.owned = is_refined_ ? positions_among_all(owned_names, communicator_)
                              : std::vector<unsigned int>(owned_names.begin(), owned_names.end());
    for (unsigned int i = 0; i < owned_dofs_.size(); ++i)
      numbers[owned_dofs_[i]] = share.owned[i];

    n_unknowns_ = dealii::Utilities::MPI::sum(share.owned.size(), communicator_);
    Assert(is_refined_ || n_unknowns_ == patches_.n_unknowns(), dealii::ExcInternalError());
    numbers.update_ghost_values();
    return numbers;
  }

  template <int dim>
  void ElementSpace<dim>::expand_owned_cells(const DofVector &numbers)
  {
    std::vector<global_dof_index> dofs(element_order_.size());
    for (const auto &cell : dof_handler_.active_cell_iterators())
      if (cell->is_locally_owned())
        {
          cell->get_dof_indices(dofs);
          Expansion &expansion = expansions_[mesh_.place_of(cell)];
          expansion.mesh_level = cell->level();
          expansion.mesh_index = cell->index();
          if (std::none_of(dofs.begin(), dofs.end(),
                           [&](const auto dof) { return constraints_.is_constrained(dof); }))
            {
              for (const unsigned int i : element_order_)
                expansion.numbers.push_back(numbers[dofs[i]]);
              continue;
            }

          for (unsigned int local = 0; local < dofs.size(); ++local)
            {
              const auto add_term = [&](const global_dof_index dof, const double weight) {
                auto              &known  = expansion.numbers;
                const unsigned int number = numbers[dof];
                const unsigned int place =
                  std::find(known.begin(), known.end(), number) - known.begin();
                if (place == known.size())
                  known.push_back(number);
                expansion.terms.push_back({place, local, weight});
              };
              const global_dof_index dof = dofs[element_order_[local]];
              if (!constraints_.is_constrained(dof))
                add_term(dof, 1.);
              else
                for (const auto &[master, weight] : *constraints_.get_constraint_entries(dof))
                  if (std::abs(weight) > 1e-12)
                    add_term(master, weight);
            }
        }
  }

  template <int dim>
  void ElementSpace<dim>::spread_surface_cells()
  {
    // For each cell: its place and face, then its numbers and its terms, each after their count.
    std::vector<double> sent;
    for (const auto &[cell, expansion] : expansions_)
      for (unsigned int face = 0; face < 6; ++face)
        if (tank().boundary({cell, face}) == Boundary::surface)
          {
            for (const unsigned int value :
                 {cell.patch, cell.spans[0], cell.spans[1], cell.spans[2], cell.level, face})
              sent.push_back(value);
            sent.push_back(expansion.numbers.size());
            sent.insert(sent.end(), expansion.numbers.begin(), expansion.numbers.end());
            sent.push_back(expansion.terms.size());
            for (const auto &term : expansion.terms)
              sent.insert(sent.end(), {1. * term.unknown, 1. * term.local, term.weight});
          }

    for (const std::vector<double> &received :
         dealii::Utilities::MPI::all_gather(communicator_, sent))
      for (auto next = received.begin(); next != received.end();)
        {
          const auto take = [&] { return static_cast<unsigned int>(*next++); };
          const Face face{{take(), {{take(), take(), take()}}, take()}, take()};
          Expansion  expansion;
          expansion.numbers.resize(take());
          std::generate(expansion.numbers.begin(), expansion.numbers.end(), take);
          expansion.terms.resize(take());
          for (auto &term : expansion.terms)
            term = {take(), take(), *next++};
          expansions_.emplace(face.cell, expansion);
          refined_surface_.push_back(face);
        }
    std::sort(refined_surface_.begin(), refined_surface_.end(),
              [](const Face &a, const Face &b) { return a.cell < b.cell; });
  }

  template <int dim>
  typename ElementSpace<dim>::DofVector ElementSpace<dim>::to_dofs(const double *owned_values) const
  {
    DofVector field(dof_handler_.locally_owned_dofs(), relevant_dofs_, communicator_);
    for (const global_dof_index dof : owned_dofs_)
      field[dof] = *owned_values++;
    constraints_.distribute(field);
    field.update_ghost_values();
    return field;
  }

  std::unique_ptr<FunctionSpace> make_element_space(const Space             &patches,
                                                    const std::vector<Cell> &refined,
                                                    const MPI_Comm           communicator)
  {
    if (patches.tank().dimension == 2)
      return std::make_unique<ElementSpace<2>>(patches, refined, communicator);
    return std::make_unique<ElementSpace<3>>(patches, refined, communicator);
  }

  template ElementSpace<2>::ElementSpace(const Space &, const std::vector<Cell> &, MPI_Comm);
  template ElementSpace<3>::ElementSpace(const Space &, const std::vector<Cell> &, MPI_Comm);
  template ElementSpace<2>::DofVector ElementSpace<2>::to_dofs(const double *) const;
  template ElementSpace<3>::DofVector ElementSpace<3>::to_dofs(const double *) const;
} // namespace wave3d
