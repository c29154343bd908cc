// How a SimplexSpace numbers its unknowns and deals them out.

#include <wave3d/discretization/simplex_space.h>

#include <deal.II/base/mpi.h>

#include <algorithm>
#include <numeric>

namespace wave3d
{
  namespace
  {
    constexpr unsigned int none = dealii::numbers::invalid_unsigned_int;

    /// The vertex of a patch that is each corner of its simplex.
    constexpr std::array<unsigned int, 4> corner_vertices{{0, 1, 2, 4}};

    /// Gives the nodes inside each vertex, edge, face and cell a run of numbers when it is first
    /// met.
    class NodeNumbering
    {
    public:
      NodeNumbering(const SimplexBasis &basis, const unsigned int n_vertices)
        : places_(1U << (4 * bits), none)
        , parts_(n_vertices)
      {
        for (const SimplexBasis::Node &node : basis.nodes())
          {
            unsigned int code = 0, n_corners = 0;
            for (const unsigned int share : node)
              if (share > 0)
                code |= share << (bits * n_corners++);
            if (places_[code] == none)
              places_[code] = counts_[n_corners - 1]++;
          }
      }

      /// The @p vertices are ascending, and the @p shares of the node are in their order.
      unsigned int operator()(const std::array<unsigned int, 4> &vertices,
                              const SimplexBasis::Node          &shares)
      {
        Key          key{{none, none, none, none}};
        unsigned int code = 0, n_corners = 0;
        for (unsigned int i = 0; i < 4; ++i)
          if (shares[i] > 0)
            {
              key[n_corners] = vertices[i];
              code |= shares[i] << (bits * n_corners++);
            }

        auto &known = parts_[key[0]];
        auto  part  = std::find_if(known.rbegin(), known.rend(), [&](const auto &other) {
          return other.first[1] == key[1] && other.first[2] == key[2] && other.first[3] == key[3];
        });
        if (part == known.rend())
          {
            known.emplace_back(key, size_);
            size_ += counts_[n_corners - 1];
            part = known.rbegin();
          }
        return part->second + places_[code];
      }

      unsigned int size() const { return size_; }

    private:
      using Key = std::array<unsigned int, 4>;

      /// Enough for a degree up to 7.
      static constexpr unsigned int bits = 3;

      /// The place of a node within its part, by its nonzero shares, and the nodes in each kind.
      std::vector<unsigned int>   places_;
      std::array<unsigned int, 4> counts_{};

      /// The parts with their first numbers, by their least vertex.
      std::vector<std::vector<std::pair<Key, unsigned int>>> parts_;
      unsigned int                                           size_ = 0;
    };

    /// Halve the ranks and the cells, across their longest extent, until one rank is left.
    std::vector<unsigned int> own_patches(const Tank &tank, unsigned int rank, unsigned int n_ranks)
    {
      std::vector<unsigned int> patches(tank.patches.size());
      std::iota(patches.begin(), patches.end(), 0U);
      std::vector<Point> middles(n_ranks > 1 ? patches.size() : 0);
      for (unsigned int patch = 0; patch < middles.size(); ++patch)
        middles[patch] = tank.patches[patch].chart->evaluate(Point(0.5, 0.3, 0.3)).position;

      while (n_ranks > 1 && !patches.empty())
        {
          const auto extent = [&](const unsigned int d) {
            const auto [low, high] =
              std::minmax_element(patches.begin(), patches.end(), [&](const auto a, const auto b) {
                return middles[a][d] < middles[b][d];
              });
            return middles[*high][d] - middles[*low][d];
          };
          const std::array   extents{extent(0), extent(1), extent(2)};
          const unsigned int d = std::max_element(extents.begin(), extents.end()) - extents.begin();

          const unsigned int n_before = n_ranks / 2;
          const auto         cut =
            patches.begin() + static_cast<std::ptrdiff_t>(patches.size() * n_before / n_ranks);
          std::nth_element(patches.begin(), cut, patches.end(), [&](const auto a, const auto b) {
            return std::pair(middles[a][d], a) < std::pair(middles[b][d], b);
          });
          const bool is_before = rank < n_before;
          patches.erase(is_before ? cut : patches.begin(), is_before ? patches.end() : cut);
          n_ranks = is_before ? n_before : n_ranks - n_before;
          rank -= is_before ? 0 : n_before;
        }
      std::sort(patches.begin(), patches.end());
      return patches;
    }
  } // namespace

  SimplexSpace::SimplexSpace(const Tank &tank, const unsigned int degree)
    : tank_(tank)
    , basis_(tank.dimension, degree)
  {
    AssertThrow(tank.has_simplices, dealii::ExcMessage("This tank is not made of simplices."));
    AssertThrow(degree >= 1 && degree <= 6, dealii::ExcIndexRange(degree, 1, 7));

    unsigned int n_vertices = 0;
    for (const Patch &patch : tank.patches)
      n_vertices =
        std::max(n_vertices, *std::max_element(patch.vertices.begin(), patch.vertices.end()) + 1);

    NodeNumbering numbering(basis_, n_vertices);
    numbers_.reserve(tank.patches.size() * basis_.size());
    for (const Patch &patch : tank.patches)
      {
        const auto vertex = [&](const unsigned int i) {
          return patch.vertices[corner_vertices[i]];
        };
        std::array<unsigned int, 4> order{{0, 1, 2, 3}};
        std::sort(order.begin(), order.end(),
                  [&](const auto a, const auto b) { return vertex(a) < vertex(b); });
        const std::array vertices{vertex(order[0]), vertex(order[1]), vertex(order[2]),
                                  vertex(order[3])};
        for (const SimplexBasis::Node &node : basis_.nodes())
          numbers_.push_back(numbering(
            vertices, {{node[order[0]], node[order[1]], node[order[2]], node[order[3]]}}));
      }
    n_unknowns_ = numbering.size();
  }

  void SimplexSpace::unknowns(const Cell &cell, std::vector<unsigned int> &numbers) const
  {
    numbers.assign(numbers_of(cell.patch), numbers_of(cell.patch + 1));
  }

  void SimplexSpace::face_unknowns(const Face &face, std::vector<unsigned int> &numbers) const
  {
    numbers.clear();
    for (const unsigned int function : basis_.on_face(face.number))
      numbers.push_back(numbers_of(face.cell.patch)[function]);
  }

  std::shared_ptr<const Share> SimplexSpace::share_out(const MPI_Comm communicator) const
  {
    // An unknown goes with the first cell that has it. One on the free surface goes with a cell
    // that has it on a face there, as a split surface needs.
    std::vector<unsigned int> keepers(n_unknowns_), numbers;
    for (unsigned int patch = tank_.patches.size(); patch-- > 0;)
      for (unsigned int i = 0; i < basis_.size(); ++i)
        keepers[numbers_of(patch)[i]] = patch;
    tank_.for_each_face(Boundary::surface, [&](const Face &face) {
      face_unknowns(face, numbers);
      for (const unsigned int number : numbers)
        keepers[number] = face.cell.patch;
    });

    Share             share{communicator, {}, {}};
    std::vector<bool> is_own(tank_.patches.size());
    for (const unsigned int patch :
         own_patches(tank_, dealii::Utilities::MPI::this_mpi_process(communicator),
                     dealii::Utilities::MPI::n_mpi_processes(communicator)))
      {
        share.cells.push_back({patch, {}});
        is_own[patch] = true;
      }
    for (unsigned int number = 0; number < n_unknowns_; ++number)
      if (is_own[keepers[number]])
        share.owned.push_back(number);
    return std::make_shared<const Share>(std::move(share));
  }
} // namespace wave3d
