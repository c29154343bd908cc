#include <wave3d/discretization/surface.h>
#include <wave3d/discretization/surface_solver.h>
#include <wave3d/geometry/surface_topology.h>

#include <algorithm>
#include <numeric>

namespace wave3d
{
  namespace
  {
    /**
     * How many cells wide the rim is. What a load does in a step dies away by about half from one
     * spline to the next, so local solves that overlap by six unknowns miss little. The outermost
     * cells only complete the rows of those.
     */
    unsigned int rim_width(const FunctionSpace &space)
    {
      constexpr unsigned int overlap = 6;
      return space.unknowns_per_cell() == 1 ? overlap + (space.degree() + 1) / 2 : overlap / 2 + 1;
    }
  } // namespace

  void UnknownLists::make_pattern(dealii::SparsityPattern &pattern,
                                  const unsigned int       n_unknowns) const
  {
    // The lists that each unknown is in.
    std::vector<std::size_t> first_list(n_unknowns + 2);
    for (const unsigned int unknown : unknowns)
      ++first_list[unknown + 2];
    std::partial_sum(first_list.begin(), first_list.end(), first_list.begin());
    std::vector<unsigned int> lists(unknowns.size());
    for (unsigned int list = 0; list + 1 < starts.size(); ++list)
      for (std::size_t k = starts[list]; k < starts[list + 1]; ++k)
        lists[first_list[unknowns[k] + 1]++] = list;

    std::vector<bool>                            is_listed(n_unknowns);
    std::vector<dealii::types::global_dof_index> columns;
    const auto                                   list_columns = [&](const unsigned int row) {
      columns.clear();
      for (std::size_t l = first_list[row]; l < first_list[row + 1]; ++l)
        for (std::size_t k = starts[lists[l]]; k < starts[lists[l] + 1]; ++k)
          if (!is_listed[unknowns[k]])
            {
              is_listed[unknowns[k]] = true;
              columns.push_back(unknowns[k]);
            }
      for (const auto column : columns)
        is_listed[column] = false;
    };

    std::vector<unsigned int> lengths(n_unknowns);
    for (unsigned int row = 0; row < n_unknowns; ++row)
      {
        list_columns(row);
        lengths[row] = columns.size();
      }
    pattern.reinit(n_unknowns, n_unknowns, lengths);
    for (unsigned int row = 0; row < n_unknowns; ++row)
      {
        list_columns(row);
        std::sort(columns.begin(), columns.end());
        pattern.add_entries(row, columns.cbegin(), columns.cend(), /*sorted*/ true);
      }
    pattern.compress();
  }

  Surface::Surface(const FunctionSpace &space)
    : space_(space)
    , faces_(space.surface_faces())
    , n_own_faces_(faces_.size())
  {
    layout_ = std::make_unique<SurfaceLayout>(list_unknowns());
    set_up();
  }

  Surface::Surface(const FunctionSpace &space, const Share &share)
    : space_(space)
  {
    for (const Cell &cell : share.cells)
      for (unsigned int number = 0; number < 6; ++number)
        if (tank().patches[cell.patch].faces[number] == Boundary::surface &&
            tank().boundary({cell, number}) == Boundary::surface)
          faces_.push_back({cell, number});
    n_own_faces_ = faces_.size();

    const std::vector<Face> rim = SurfaceTopology(tank()).surroundings(faces_, rim_width(space));
    faces_.insert(faces_.end(), rim.begin(), rim.end());

    // deal.II allows no arithmetic on empty vectors, so a rank without faces holds one as its rim.
    if (faces_.empty())
      tank().for_each_face(Boundary::surface, [&](const Face &face) { faces_.resize(1, face); });

    layout_ = std::make_unique<SurfaceLayout>(list_unknowns(), share);
    set_up();
  }

  Surface::~Surface() = default;

  std::vector<unsigned int> Surface::list_unknowns()
  {
    std::vector<unsigned int> numbers;
    auto &[starts, unknowns] = face_unknowns_;
    for (const Face &face : faces_)
      {
        space_.face_unknowns(face, numbers);
        unknowns.insert(unknowns.end(), numbers.begin(), numbers.end());
        starts.push_back(unknowns.size());
      }
    unknowns.shrink_to_fit();

    numbers = unknowns;
    std::sort(numbers.begin(), numbers.end());
    return {numbers.begin(), std::unique(numbers.begin(), numbers.end())};
  }

  void Surface::set_up()
  {
    SurfaceVector n_faces_here = make_vector();
    for (unsigned int &unknown : face_unknowns_.unknowns)
      {
        unknown = index_of(unknown);
        ++n_faces_here[unknown];
      }
    SurfaceVector n_faces_at_owner = n_faces_here;
    layout_->update_ghosts(n_faces_at_owner.begin());
    is_complete_.resize(n_unknowns());
    for (unsigned int i = 0; i < n_unknowns(); ++i)
      is_complete_[i] = n_faces_here[i] == n_faces_at_owner[i];

    face_unknowns_.make_pattern(pattern_, n_unknowns());
    assemble(mass_, [](const CellValues &, unsigned int) { return 1.; });

    SurfaceVector one = make_vector();
    one               = 1.;
    layout_->multiply(areas_, mass_, one);
    area_ = layout_->dot(areas_, one);
  }

  const std::vector<Sounding> &Surface::soundings() const
  {
    if (soundings_.size() != faces_.size())
      soundings_ = take_soundings(tank(), faces_);
    return soundings_;
  }

  double Surface::mass_product(const SurfaceVector &a, const SurfaceVector &b) const
  {
    SurfaceVector product;
    product.reinit(n_unknowns(), /*omit_zeroing_entries*/ true);
    mass_.vmult(product, b);
    return layout_->dot(a, product);
  }

  void Surface::solve_mass(SurfaceVector &vector) const
  {
    if (!mass_solver_)
      mass_solver_ = std::make_unique<SurfaceSolver>(*this, mass_);
    mass_solver_->solve(vector);
  }

  SurfaceVector Surface::levelled(const SurfaceVector &field) const
  {
    std::vector<unsigned int> bodies = tank().bodies(), distinct = bodies;
    std::sort(distinct.begin(), distinct.end());
    distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
    for (unsigned int &body : bodies)
      body = std::lower_bound(distinct.begin(), distinct.end(), body) - distinct.begin();

    std::vector<unsigned int> body_of(n_unknowns());
    for (std::size_t f = 0; f < faces_.size(); ++f)
      for (std::size_t k = face_unknowns_.starts[f]; k < face_unknowns_.starts[f + 1]; ++k)
        body_of[face_unknowns_.unknowns[k]] = bodies[faces_[f].cell.patch];

    std::vector<double> volumes(distinct.size()), areas(distinct.size());
    for (const unsigned int i : layout_->owned())
      {
        volumes[body_of[i]] += areas_[i] * field[i];
        areas[body_of[i]] += areas_[i];
      }
    layout_->sum(volumes);
    layout_->sum(areas);

    SurfaceVector levels = make_vector();
    for (unsigned int i = 0; i < n_unknowns(); ++i)
      levels[i] = volumes[body_of[i]] / areas[body_of[i]];
    return levels;
  }

  void Surface::visit_faces(const std::size_t            count,
                            const dealii::Quadrature<1> &rule,
                            const FaceVisitor           &visit) const
  {
    CellValues values(space_, rule);
    for (std::size_t f = 0; f < count; ++f)
      {
        values.reinit(faces_[f]);
        AssertDimension(values.functions().size(),
                        face_unknowns_.starts[f + 1] - face_unknowns_.starts[f]);
        visit(values, &face_unknowns_.unknowns[face_unknowns_.starts[f]]);
      }
  }

  void Surface::for_each_face(const dealii::Quadrature<1> &rule, const FaceVisitor &visit) const
  {
    visit_faces(n_own_faces_, rule, visit);
  }
} // namespace wave3d
