#include <wave3d/base/errors.h>
#include <wave3d/geometry/meridian.h>

#include <algorithm>
#include <map>

#include "meridian_pieces.h"

namespace wave3d::meridian
{
  namespace
  {
    /// Turns the pieces of one body into blocks of a section.
    class BlockMaker
    {
    public:
      BlockMaker(Section &section, std::shared_ptr<const Outline> outline)
        : section_(section)
        , outline_(std::move(outline))
      {
      }

      /// The piece as it is, which must have four sides.
      void add_whole(const Piece &piece)
      {
        Block around{};
        for (unsigned int s = 0; s < 4; ++s)
          around[s] = add_part(piece[s], node_at(piece[s].from), node_at(piece[s].to), 0., 1.);
        section_.blocks.push_back({{around[3], around[1], around[0], around[2]}});
      }

      /// A block at each corner of the piece, up to the middles of its sides.
      void add_split(const Piece &piece)
      {
        const std::size_t         n      = piece.size();
        const unsigned int        middle = add_node(spoke(piece, 0)(1.));
        std::vector<unsigned int> firsts, seconds, spokes;
        for (std::size_t s = 0; s < n; ++s)
          {
            const PieceSide   &side = piece[s];
            const unsigned int from = node_at(side.from), to = node_at(side.to);
            const auto [known, is_new] =
              middles_.try_emplace(key(from, to, side.is_cut), section_.nodes.size());
            if (is_new)
              add_node(side.at(*outline_, 0.5));
            firsts.push_back(add_part(side, from, known->second, 0., 0.5));
            seconds.push_back(add_part(side, known->second, to, 0.5, 1.));
            spokes.push_back(section_.edges.size());
            section_.edges.push_back({{{known->second, middle}}, Border::none, spoke(piece, s)});
          }
        for (std::size_t s = 0; s < n; ++s)
          section_.blocks.push_back(
            {{seconds[(s + n - 1) % n], spokes[s], firsts[s], spokes[(s + n - 1) % n]}});
      }

    private:
      using Key = std::tuple<unsigned int, unsigned int, bool>;

      static Key key(const unsigned int from, const unsigned int to, const bool is_cut)
      {
        return is_cut ? Key(std::min(from, to), std::max(from, to), true) : Key(from, to, false);
      }

      /// The line from the middle of a side to that of the piece.
      std::function<Rz(double)> spoke(Piece piece, const std::size_t side) const
      {
        std::rotate(piece.begin(), piece.begin() + static_cast<std::ptrdiff_t>(side), piece.end());
        return [piece, outline = outline_](const double t) {
          const auto at = [&](const unsigned int s, const double u) {
            return piece[s].at(*outline, u);
          };
          if (piece.size() == 4)
            return blend({{at(3, 1. - t / 2.), at(1, t / 2.), at(0, 0.5), at(2, 0.5)}},
                         {{at(0, 0.), at(1, 0.), at(3, 0.), at(2, 0.)}}, 0.5, t / 2.);
          return at(0, 0.5) * (1. - t) + triangle_middle(at(0, 0.5) + at(1, 0.5) + at(2, 0.5),
                                                         at(0, 0.) + at(1, 0.) + at(2, 0.)) *
                                           t;
        };
      }

      unsigned int add_node(const Rz &position)
      {
        section_.nodes.push_back(position);
        return section_.nodes.size() - 1;
      }

      unsigned int node_at(const double distance)
      {
        const auto [known, is_new] =
          nodes_.try_emplace(distance == outline_->length() ? 0. : distance, section_.nodes.size());
        if (is_new)
          add_node(outline_->at(distance));
        return known->second;
      }

      unsigned int add_part(const PieceSide   &side,
                            const unsigned int from,
                            const unsigned int to,
                            const double       start,
                            const double       end)
      {
        const auto [known, is_new] =
          edges_.try_emplace(key(from, to, side.is_cut), section_.edges.size());
        if (is_new)
          section_.edges.push_back(
            {{{from, to}},
             side.is_cut ? Border::none
                         : outline_->vertices[outline_->vertex_before(side.from)].border,
             [=, outline = outline_](const double t) {
               return side.at(*outline, start + t * (end - start));
             }});
        return known->second;
      }

      Section                       &section_;
      std::shared_ptr<const Outline> outline_;
      std::map<double, unsigned int> nodes_;
      std::map<Key, unsigned int>    middles_, edges_;
    };

    bool has_node(const Edge &edge, const unsigned int node)
    {
      return edge.nodes[0] == node || edge.nodes[1] == node;
    }

    void reverse(Edge &edge)
    {
      std::swap(edge.nodes[0], edge.nodes[1]);
      edge.curve = [curve = edge.curve](const double t) { return curve(1. - t); };
    }

    /// Number the chains, turn their edges the same way, and order each block's edges by that.
    void form_chains(Section &section)
    {
      std::vector<Edge>                                              &edges = section.edges;
      std::vector<std::vector<std::pair<unsigned int, unsigned int>>> places(edges.size());
      for (unsigned int b = 0; b < section.blocks.size(); ++b)
        for (unsigned int e = 0; e < 4; ++e)
          places[section.blocks[b][e]].emplace_back(b, e);

      // The chains that leave the axis come first, so that they run outwards.
      std::vector<unsigned int> seeds;
      for (const bool leaves_axis : {true, false})
        for (unsigned int e = 0; e < edges.size(); ++e)
          if (leaves_axis == ((edges[e].curve(0.).r == 0.) != (edges[e].curve(1.).r == 0.)))
            seeds.push_back(e);

      std::vector<bool> is_done(edges.size());
      for (const unsigned int seed : seeds)
        if (!is_done[seed])
          {
            if (edges[seed].curve(1.).r == 0.)
              reverse(edges[seed]);
            is_done[seed] = true;
            for (std::vector<unsigned int> open{seed}; !open.empty();)
              {
                const unsigned int current = open.back();
                open.pop_back();
                edges[current].chain = section.n_chains;
                for (const auto &[b, e] : places[current])
                  if (const unsigned int opposite = section.blocks[b][e ^ 1U]; !is_done[opposite])
                    {
                      const Edge &across = edges[section.blocks[b][e ^ 2U]];
                      if (has_node(across, edges[current].nodes[0]) !=
                          has_node(across, edges[opposite].nodes[0]))
                        reverse(edges[opposite]);
                      is_done[opposite] = true;
                      open.push_back(opposite);
                    }
              }
            ++section.n_chains;
          }

      for (Block &block : section.blocks)
        {
          if (edges[block[2]].border == Border::axis || edges[block[3]].border == Border::axis)
            block = {{block[2], block[3], block[0], block[1]}};
          for (const unsigned int e : {0U, 2U})
            if (!has_node(edges[block[e]], edges[block[e ^ 2U]].nodes[0]))
              std::swap(block[e], block[e + 1]);
        }
    }
  } // namespace

  Section::Section(const Contour &contour, const double level)
    : level(level)
    , depth(level - contour.bottom)
    , volume(contour.volume_below(level))
    , bodies(bodies_of(contour, level))
  {
    if (bodies.empty())
      throw InputError("the liquid has no free surface at z = " + brief_coordinate(level) + " m");
    for (const auto &body : bodies)
      {
        for (std::size_t i = 0; i + 1 < body->vertices.size(); ++i)
          {
            const double outer = body->vertices[i].position.r;
            const double inner = body->vertices[i + 1].position.r;
            radius             = std::max(radius, outer);
            if (body->vertices[i].border != Border::surface)
              continue;
            surface_width += outer - inner;
            surface_area += M_PI * (outer * outer - inner * inner);
          }

        const std::vector<Piece> pieces = cut_into_pieces(*body);
        const bool               are_blocks =
          std::all_of(pieces.begin(), pieces.end(), [](const Piece &p) { return p.size() == 4; });
        BlockMaker maker(*this, body);
        for (const Piece &piece : pieces)
          are_blocks ? maker.add_whole(piece) : maker.add_split(piece);
      }
    form_chains(*this);
  }
} // namespace wave3d::meridian
