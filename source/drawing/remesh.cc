#include <queue>

#include "triangle_web.h"

namespace wave3d::drawing
{
  namespace
  {
    /// 1 for an equilateral triangle, and 0 for a flat one.
    double quality_of(const Corners &c)
    {
      double squares = 0.;
      for (unsigned int i = 0; i < 3; ++i)
        squares += dot(c[i] - c[(i + 1) % 3], c[i] - c[(i + 1) % 3]);
      return std::sqrt(12.) * norm(normal_of(c)) / squares;
    }

    /**
     * Splits long edges, collapses short ones, flips and smooths, after Botsch and Kobbelt (2004).
     * It starts from the wall's own facets and takes no step that would leave the wall, so it can
     * stop at any time.
     */
    class Remesher
    {
    public:
      Remesher(const FacetedWall  &wall,
               const double        level,
               const SizeFunction &sizes,
               const double        bulge)
        : wall_(wall)
        , level_(level)
        , sizes_(sizes)
        , bulge_(bulge)
        , web_(wall)
      {
        for (const Vec &point : web_.points)
          size_at_.push_back(sizes(point));
      }

      void split_long_edges()
      {
        // Taking the longest first keeps thin facets from falling into ever thinner ones.
        std::priority_queue<std::pair<double, Edge>> waiting;
        const auto                                   consider = [&](const Edge &edge) {
          if (relative_length(edge) > longest)
            waiting.emplace(norm(web_.points[edge.first] - web_.points[edge.second]), edge);
        };
        for (const Edge &edge : web_.edges())
          consider(edge);
        while (!waiting.empty())
          {
            const Edge edge = waiting.top().second;
            waiting.pop();
            const unsigned int middle =
              web_.split(edge, between(web_.points[edge.first], web_.points[edge.second]));
            size_at_.push_back(sizes_(web_.points[middle]));
            move(middle, web_.points[middle]);
            for (const unsigned int other : web_.neighbors(middle))
              consider(edge_of(middle, other));
          }
      }

      std::size_t collapse_short_edges()
      {
        std::vector<std::pair<double, Edge>> candidates;
        for (const Edge &edge : web_.edges())
          if (const double length = relative_length(edge); length < shortest)
            candidates.emplace_back(length, edge);
        std::sort(candidates.begin(), candidates.end());

        std::size_t count = 0;
        for (const auto &[length, edge] : candidates)
          if (collapse(edge.first, edge.second, length) ||
              collapse(edge.second, edge.first, length))
            ++count;
        return count;
      }

      /// Towards the Delaunay triangles.
      std::size_t flip_edges()
      {
        std::size_t count = 0;
        for (const Edge &edge : web_.edges())
          {
            const std::vector<Side> sides = web_.sides_on(edge);
            if (sides.size() != 2 || web_.curves.count(edge) > 0)
              continue;
            const Vec &a = web_.points[sides[0].from], &b = web_.points[sides[0].to];
            const Vec &c = web_.points[sides[0].opposite], &d = web_.points[sides[1].opposite];
            const Edge diagonal       = edge_of(sides[0].opposite, sides[1].opposite);
            const unsigned int region = web_.faces[sides[0].triangle].region;
            if (angle_between(a - c, b - c) + angle_between(a - d, b - d) > M_PI + 1e-6 &&
                web_.sides_on(diagonal).empty() && lies_on_wall({{c, a, d}}, region) &&
                lies_on_wall({{d, b, c}}, region) &&
                is_near_wall(c, d, region, normal_of({{c, a, d}}), size_at_[diagonal.first]))
              {
                web_.flip(sides);
                ++count;
              }
          }
        return count;
      }

      void smooth()
      {
        for (unsigned int point = 0; point < web_.points.size(); ++point)
          {
            if (web_.is_corner[point] || web_.faces_at[point].empty())
              continue;
            std::vector<unsigned int> pulling = web_.along_creases(point);
            if (pulling.empty())
              pulling = web_.neighbors(point);
            Vec    pull;
            double weights = 0.;
            for (const unsigned int other : pulling)
              {
                const double weight = 1. / (size_at_[point] + size_at_[other]);
                pull                = pull + (web_.points[other] - web_.points[point]) * weight;
                weights += weight;
              }
            move(point, web_.points[point] + pull * (0.7 / weights));
          }
      }

      WallMesh result() const
      {
        WallMesh                  mesh;
        std::vector<unsigned int> numbers(web_.points.size());
        for (unsigned int point = 0; point < numbers.size(); ++point)
          if (!web_.faces_at[point].empty())
            {
              numbers[point] = mesh.facets.points.size();
              mesh.facets.points.push_back(web_.points[point]);
            }
        for (unsigned int point = 0; point < numbers.size(); ++point)
          for (const unsigned int face : web_.faces_at[point])
            if (const Triangle &t = web_.faces[face].corners; t[0] == point)
              mesh.facets.triangles.push_back({{numbers[t[0]], numbers[t[1]], numbers[t[2]]}});

        for (const Edge &edge : web_.edges())
          if (const Vec bulge = bulge_of(edge); norm(bulge) > 1e-6 * size_at_[edge.first])
            mesh.bulges[edge_of(numbers[edge.first], numbers[edge.second])] = bulge;
        return mesh;
      }

    private:
      /// Of the edges that are left alone, as multiples of the size.
      static constexpr double shortest = 0.75, longest = 1.4;

      double relative_length(const Edge &edge) const
      {
        return 2. * norm(web_.points[edge.first] - web_.points[edge.second]) /
               (size_at_[edge.first] + size_at_[edge.second]);
      }

      Corners corners_of(const unsigned int face) const
      {
        const Triangle &t = web_.faces[face].corners;
        return {{web_.points[t[0]], web_.points[t[1]], web_.points[t[2]]}};
      }

      /// The nearest point of the edge's curve if it is a crease, and else of the face's region.
      std::optional<Vec>
      foot_of(const Vec &point, const Edge &edge, const unsigned int face, const double reach) const
      {
        if (const auto crease = web_.curves.find(edge); crease != web_.curves.end())
          return wall_.on_curve(point, crease->second, reach);
        const auto foot =
          wall_.on_region(point, web_.faces[face].region, normal_of(corners_of(face)), reach);
        return foot ? std::optional(foot->point) : std::nullopt;
      }

      /// The parabola has the mean offset of the wall, so it errs to neither side of coarse facets.
      Vec bulge_of(const Edge &edge) const
      {
        constexpr unsigned int n_points = 7;
        const Vec             &a = web_.points[edge.first], &b = web_.points[edge.second];
        const unsigned int     face = web_.sides_on(edge)[0].triangle;
        Vec                    offsets;
        double                 shapes = 0.;
        for (unsigned int i = 0; i < n_points; ++i)
          {
            const double t = (i + 0.5) / n_points;
            if (const auto foot = foot_of(between(a, b, t), edge, face, 0.3 * norm(b - a)))
              offsets = offsets + (*foot - between(a, b, t));
            shapes += 4. * t * (1. - t);
          }
        return offsets * (1. / shapes);
      }

      bool lies_on_wall(const Corners &c, const unsigned int region) const
      {
        const Vec  normal = unit(normal_of(c));
        const auto foot   = wall_.on_region((c[0] + c[1] + c[2]) * (1. / 3.), region, normal,
                                            0.2 * (norm(c[1] - c[0]) + norm(c[2] - c[0])));
        return foot && dot(foot->normal, normal) > 0.85 && quality_of(c) > 1e-7;
      }

      double allowance(const Vec &a, const Vec &b, const double size) const
      {
        return bulge_ * (norm(b - a) + 0.03 * size);
      }

      /// For an edge that is no crease. One along the level would lie in the free surface.
      bool is_near_wall(const Vec         &a,
                        const Vec         &b,
                        const unsigned int region,
                        const Vec         &normal,
                        const double       size) const
      {
        return (a.z < level_ || b.z < level_) &&
               wall_.on_region(between(a, b), region, normal, allowance(a, b, size));
      }

      /// Whether the faces at a point, but for those that also have @p partner, could follow it.
      bool may_move(const unsigned int point, const Vec &to, const unsigned int partner) const
      {
        double                                        worst_before = 1., worst_after = 1.;
        std::vector<std::pair<unsigned int, Corners>> moved;
        for (const unsigned int face : web_.faces_at[point])
          {
            const Triangle &t       = web_.faces[face].corners;
            Corners         corners = corners_of(face);
            worst_before            = std::min(worst_before, quality_of(corners));
            if (partner != point && std::count(t.begin(), t.end(), partner) > 0)
              continue;
            corners[std::find(t.begin(), t.end(), point) - t.begin()] = to;
            worst_after = std::min(worst_after, quality_of(corners));
            moved.emplace_back(face, corners);
          }
        if (worst_after < std::min(0.4, (partner == point ? 0.9 : 0.5) * worst_before))
          return false;

        for (const unsigned int other : web_.along_creases(point))
          if (const Vec &end = web_.points[other];
              other != partner &&
              !wall_.on_curve(between(to, end), web_.curves.at(edge_of(point, other)),
                              allowance(to, end, size_at_[point])))
            return false;
        for (const auto &[face, corners] : moved)
          {
            const auto &[t, region] = web_.faces[face];
            const unsigned int next = t[(std::find(t.begin(), t.end(), point) - t.begin() + 1) % 3];
            if (!lies_on_wall(corners, region) ||
                (web_.curves.count(edge_of(point, next)) == 0 &&
                 web_.curves.count(edge_of(partner, next)) == 0 &&
                 !is_near_wall(to, web_.points[next], region, normal_of(corners), size_at_[point])))
              return false;
          }
        return true;
      }

      bool collapse(const unsigned int point, const unsigned int onto, const double length)
      {
        if (!web_.may_collapse(point, onto))
          return false;

        // A tiny edge is worse than a long one, which the next round splits.
        for (const unsigned int other : web_.neighbors(point))
          if (other != onto &&
              relative_length(edge_of(other, onto)) > (length < 0.3 ? 2. : longest))
            return false;
        if (!may_move(point, web_.points[onto], onto))
          return false;
        web_.collapse(point, onto);
        return true;
      }

      /// Move a point that is no corner to the wall near @p target, if its faces can follow.
      void move(const unsigned int point, const Vec &target)
      {
        const std::vector<unsigned int> along = web_.along_creases(point);
        const std::optional<Vec>        foot =
          foot_of(target, edge_of(point, along.empty() ? point : along[0]), web_.faces_at[point][0],
                  size_at_[point]);
        if (!foot || norm(*foot - web_.points[point]) < 1e-9 * size_at_[point] ||
            !may_move(point, *foot, point))
          return;
        web_.points[point] = *foot;
        size_at_[point]    = sizes_(*foot);
      }

      const FacetedWall  &wall_;
      const double        level_;
      const SizeFunction &sizes_;
      const double        bulge_;
      TriangleWeb         web_;
      std::vector<double> size_at_;
    };
  } // namespace

  WallMesh
  remesh(const FacetedWall &wall, const double level, const SizeFunction &sizes, const double bulge)
  {
    constexpr unsigned int n_rounds = 8, n_polishing = 3, max_sweeps = 30;

    Remesher remesher(wall, level, sizes, bulge);
    for (unsigned int round = 0; round < n_rounds + n_polishing; ++round)
      {
        if (round < n_rounds)
          remesher.split_long_edges();
        for (unsigned int sweep = 0; sweep < (round == 0 ? max_sweeps : 2); ++sweep)
          {
            const std::size_t n_collapsed = remesher.collapse_short_edges();
            if (n_collapsed + remesher.flip_edges() == 0)
              break;
          }
        remesher.smooth();
      }
    remesher.flip_edges();
    return remesher.result();
  }
} // namespace wave3d::drawing
