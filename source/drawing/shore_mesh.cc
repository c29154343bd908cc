#include <wave3d/base/errors.h>

#include "mesher.h"

namespace wave3d::drawing
{
  namespace
  {
    /// The angle by which a ring turns left at a point.
    double turn_at(const Ring &ring, const std::size_t i)
    {
      const Vec before = ring[i] - ring[(i + ring.size() - 1) % ring.size()];
      const Vec after  = ring[(i + 1) % ring.size()] - ring[i];
      return std::atan2(cross(before, after).z, dot(before, after));
    }

    /// Where cells of this size could not pass for a smooth curve.
    bool is_shore_corner(const Ring &ring, const std::size_t i, const double size)
    {
      const double turn     = std::abs(turn_at(ring, i));
      const double shortest = std::min(norm(ring[i] - ring[(i + ring.size() - 1) % ring.size()]),
                                       norm(ring[i] - ring[(i + 1) % ring.size()]));
      return turn > degrees(25.) || (turn > 1e-3 && shortest > size / 3.);
    }

    /// Cuts the stretches between the corners of a shore into parabolas.
    class ShoreDivider
    {
    public:
      /// A parabola may bulge by @p bulge times its chord.
      ShoreDivider(const SizeFunction &sizes, const double size, const double bulge)
        : sizes_(sizes)
        , size_(size)
        , bulge_(bulge)
      {
      }

      /// Returns the ends of the parabolas, and adds their bulges to those of earlier rings.
      Ring divide(const Ring &shore)
      {
        std::size_t first = 0;
        while (first < shore.size() && !is_shore_corner(shore, first, size_))
          ++first;

        ends_.clear();
        points_  = {shore[first % shore.size()]};
        lengths_ = {0.};
        for (std::size_t step = 1; step <= shore.size(); ++step)
          {
            const std::size_t i = (first + step) % shore.size();
            lengths_.push_back(lengths_.back() + norm(shore[i] - points_.back()));
            points_.push_back(shore[i]);
            if (step < shore.size() && !is_shore_corner(shore, i, size_))
              continue;

            const double       length = lengths_.back();
            const unsigned int n      = std::max(1., std::round(length / size_));
            for (unsigned int piece = 0; piece < n; ++piece)
              add(length * piece / n, length * (piece + 1) / n);
            points_  = {shore[i]};
            lengths_ = {0.};
          }
        return ends_;
      }

      std::vector<Vec> bulges;

    private:
      std::size_t point_after(const double length) const
      {
        return std::upper_bound(lengths_.begin(), lengths_.end() - 1, length) - lengths_.begin();
      }

      Vec at(const double length) const
      {
        const std::size_t i = point_after(length);
        return between(points_[i - 1], points_[i],
                       (length - lengths_[i - 1]) / (lengths_[i] - lengths_[i - 1]));
      }

      void add(const double from, const double to)
      {
        const double half = (from + to) / 2.;
        const Vec    a = at(from), b = at(to), bulge = at(half) - between(a, b);
        const Vec    across = unit(cross({0., 0., 1.}, b - a));

        double misfit = 0.;
        for (std::size_t i = point_after(from); lengths_[i] < to && i + 1 < lengths_.size(); ++i)
          {
            const double t = (lengths_[i] - from) / (to - from);
            misfit =
              std::max(misfit, std::abs(dot(points_[i] - a - bulge * (4. * t * (1. - t)), across)));
          }

        const bool is_too_bent =
          norm(bulge) > bulge_ * norm(b - a) || norm(b - a) < 0.9 * (to - from);
        const bool is_too_long =
          to - from > 1.5 * std::min({sizes_(a), sizes_(at(half)), sizes_(b)});
        if (to - from > 1e-5 * size_ &&
            (is_too_bent || is_too_long || misfit > 0.05 * bulge_ * size_))
          {
            add(from, half);
            add(half, to);
            return;
          }
        ends_.push_back(a);
        bulges.push_back(norm(bulge) > 1e-9 * size_ ? bulge : Vec());
      }

      const SizeFunction &sizes_;
      const double        size_, bulge_;

      /// The stretch at hand, with the length up to each point.
      std::vector<Vec>    points_;
      std::vector<double> lengths_;

      Ring ends_;
    };

    /// The flow is singular at corners that jut into the water.
    GradedSizes sizes_at_headlands(const std::vector<Ring> &shores, const double size)
    {
      std::vector<Segment> corners;
      for (const Ring &shore : shores)
        for (std::size_t i = 0; i < shore.size(); ++i)
          if (turn_at(shore, i) < -degrees(40.))
            corners.push_back({{shore[i], shore[i]}});
      return {corners, std::vector<double>(corners.size(), size / 8.)};
    }
  } // namespace

  CurvedMesh mesh_within(const std::vector<Ring> &shores, const double size)
  {
    const GradedSizes  graded = sizes_at_headlands(shores, size);
    const SizeFunction sizes  = [&](const Vec &point) { return graded(point, size); };

    // The chords of a narrow bend may cross the other shore. Then they must follow more closely.
    for (unsigned int attempt = 0; attempt < 8; ++attempt)
      {
        ShoreDivider      divider(sizes, size, 0.06 / (1U << attempt));
        std::vector<Ring> rings;
        rings.reserve(shores.size());
        for (const Ring &shore : shores)
          rings.push_back(divider.divide(shore));
        if (find_crossing(rings) || enclosing_rings(rings) != enclosing_rings(shores))
          continue;

        const Facets triangles = triangulate(rings, sizes);
        CurvedMesh   mesh{2, triangles.points, {}, {}};
        for (const Triangle &t : triangles.triangles)
          mesh.elements.push_back({{t[0], t[1], t[2], 0}});
        unsigned int first = 0;
        for (const Ring &ring : rings)
          {
            for (unsigned int i = 0; i < ring.size(); ++i)
              if (const Vec &bulge = divider.bulges[first + i]; norm(bulge) > 0.)
                mesh.bulges[edge_of(first + i, first + (i + 1) % ring.size())] = bulge;
            first += ring.size();
          }
        mesh.untwist();
        return mesh;
      }
    throw InputError("two shores come too close to each other for this mesh. Use more Tank/Cells");
  }
} // namespace wave3d::drawing
