// The best division of a body of liquid by straight cuts, by dynamic programming: the best division
// of what lies behind a cut is a piece on that cut, and the best divisions behind its other sides.

#include "meridian_pieces.h"

#include <wave3d/base/errors.h>

#include <algorithm>
#include <limits>

#include "meridian_stations.h"

namespace wave3d::meridian
{
  namespace
  {
    constexpr double       impossible = std::numeric_limits<double>::infinity();
    constexpr unsigned int n_steps    = 8; ///< along a side, to judge a piece's shape

    using Samples = std::array<Rz, n_steps + 1>;

    /// What a cell or a piece costs for a corner with this sine. A right angle is free.
    double skewness(const double sine)
    {
      return sine > 0. ? -std::log(sine) : impossible;
    }

    /// How badly shaped the cells of a block are, on @p n steps each way between these edges.
    double distortion(const std::array<Samples, 4> &edges, const unsigned int n)
    {
      const std::array<Rz, 4> corners{{edges[2][0], edges[2][n], edges[3][0], edges[3][n]}};
      std::array<Samples, n_steps + 1> grid;
      for (unsigned int j = 0; j <= n; ++j)
        for (unsigned int i = 0; i <= n; ++i)
          grid[j][i] = blend({{edges[0][j], edges[1][j], edges[2][i], edges[3][i]}}, corners,
                             1. * i / n, 1. * j / n);

      double least_sine = 1., sines = 0., smallest = impossible, largest = 0.;
      for (unsigned int j = 0; j < n; ++j)
        for (unsigned int i = 0; i < n; ++i)
          for (unsigned int corner = 0; corner < 4; ++corner)
            {
              const Rz     u    = grid[j + corner / 2][i + 1] - grid[j + corner / 2][i];
              const Rz     v    = grid[j + 1][i + corner % 2] - grid[j][i + corner % 2];
              const double area = u.cross(v);
              if (!(area > 0.))
                return impossible;
              const double sine = area / std::sqrt(u.dot(u) * v.dot(v));
              least_sine        = std::min(least_sine, sine);
              sines += sine / (4. * n * n);
              smallest = std::min(smallest, area);
              largest  = std::max(largest, area);
            }
      return 2. * skewness(least_sine) + 6. * skewness(sines) + 0.5 * std::log(largest / smallest);
    }

    class Division
    {
    public:
      /// No cut makes an angle below @p least_angle, or within that of a straight one.
      Division(const Outline &outline, const double fineness, const double least_angle)
        : outline_(outline)
        , stations_(outline, fineness)
        , least_sine_(std::sin(least_angle))
        , leaving_(stations_.all.size())
        , arriving_(stations_.all.size())
      {
        const std::vector<Station> &all = stations_.all;
        const unsigned int          n   = all.size() - 1;
        for (unsigned int to = 1; to <= n; ++to)
          {
            bool is_smooth = true;
            for (unsigned int from = to; from-- > 0;)
              {
                if (is_smooth && to - from < n)
                  add_side(from, to, false);
                is_smooth = is_smooth && !all[from].is_corner;
                if (to - from < n && stations_.allow_cut(all[from], all[to], least_angle))
                  add_side(from, to, true);
              }
          }

        // Some piece has the outline's last stretch for a side.
        for (unsigned int from = n - 1; from > 0; --from)
          {
            Side last = make_side(from, n, false);
            last.cost = bending(last.samples, all[n].distance - all[from].distance);
            Side whole;
            if (close(0, from, last, whole); whole.cost + last.cost < whole_.cost)
              {
                whole_ = whole;
                whole_.cost += last.cost;
                last_ = last;
              }
            if (all[from].is_corner)
              break;
          }
      }

      double cost() const { return whole_.cost; }

      std::vector<Piece> pieces() const
      {
        std::vector<Piece> found;
        collect(whole_, {distance(last_.from), distance(last_.to), false}, found);
        return found;
      }

    private:
      struct Side
      {
        unsigned int from = 0, to = 0;
        bool         is_cut = false, is_axis = false;
        Rz           start, end; ///< unit vectors into the side from its ends
        Samples      samples;

        /// Of the side itself, or of all that lies behind a cut.
        double cost = impossible;

        /// The other sides of the piece behind a cut.
        std::vector<unsigned int> behind;
      };

      double distance(const unsigned int station) const { return stations_.all[station].distance; }

      Side make_side(const unsigned int from, const unsigned int to, const bool is_cut) const
      {
        const Station &a = stations_.all[from], &b = stations_.all[to];
        const Rz       chord = b.position - a.position;
        Side           side;
        side.from    = from;
        side.to      = to;
        side.is_cut  = is_cut;
        side.is_axis = !is_cut && a.border == Border::axis;
        side.start   = is_cut ? chord * (1. / chord.norm()) : a.forward;
        side.end     = is_cut ? side.start * -1. : b.backward;
        for (unsigned int k = 0; k <= n_steps; ++k)
          side.samples[k] = is_cut
                              ? a.position + chord * (1. * k / n_steps)
                              : outline_.at(a.distance + (b.distance - a.distance) * k / n_steps);
        return side;
      }

      /// The cost of a stretch of wall whose bending is uneven, or is hidden between the samples.
      static double bending(const Samples &samples, const double length)
      {
        double cost = 0., last_turn = 0., chords = (samples[1] - samples[0]).norm();
        for (unsigned int k = 1; k < n_steps; ++k)
          {
            const Rz     step = samples[k + 1] - samples[k];
            const double turn = (samples[k] - samples[k - 1]).angle_to(step);
            cost += k > 1 ? 30. * std::pow(turn - last_turn, 2) : 0.;
            chords += step.norm();
            last_turn = turn;
          }
        return cost + 200. * (1. - chords / length);
      }

      void add_side(const unsigned int from, const unsigned int to, const bool is_cut)
      {
        Side side = make_side(from, to, is_cut);
        if (is_cut)
          close(from, to, make_side(to, from, true), side);
        else
          side.cost = bending(side.samples, distance(to) - distance(from));
        if (side.cost == impossible)
          return;
        leaving_[from].push_back(sides_.size());
        arriving_[to].push_back(sides_.size());
        sides_.push_back(side);
      }

      /// The cost of the corner between two sides of a piece.
      double corner(const Side &before, const Side &after) const
      {
        const bool   is_given = !before.is_cut && !after.is_cut;
        const double sine     = after.start.cross(before.end);
        if ((stations_.all[after.from].position.r == 0. && before.is_axis == after.is_axis) ||
            (is_given && !stations_.all[after.from].is_corner))
          return impossible;
        if (is_given && after.start.dot(before.end) > 0. && sine > -0.1)
          return 0.; // No cut can mend an acute corner of the tank.
        return sine < least_sine_ ? impossible : 2. * skewness(sine);
      }

      static double distortion_of(const std::vector<const Side *> &sides)
      {
        std::array<Samples, 4> edges;
        if (sides.size() == 4)
          {
            edges = {{sides[3]->samples, sides[1]->samples, sides[0]->samples, sides[2]->samples}};
            std::reverse(edges[0].begin(), edges[0].end());
            std::reverse(edges[3].begin(), edges[3].end());
            return distortion(edges, n_steps);
          }

        constexpr unsigned int half = n_steps / 2;
        Rz                     middles, corners;
        for (const Side *side : sides)
          {
            middles = middles + side->samples[half];
            corners = corners + side->samples[0];
          }
        const Rz middle = triangle_middle(middles, corners);
        double   worst  = 0.;
        for (unsigned int s = 0; s < 3; ++s)
          {
            const Samples &after = sides[s]->samples, &before = sides[(s + 2) % 3]->samples;
            for (unsigned int k = 0; k <= half; ++k)
              {
                edges[0][k] = before[n_steps - k];
                edges[1][k] = after[half] + (middle - after[half]) * (1. * k / half);
                edges[2][k] = after[k];
                edges[3][k] = before[half] + (middle - before[half]) * (1. * k / half);
              }
            worst = std::max(worst, distortion(edges, half));
          }
        return worst;
      }

      /// Find the best piece that leads from one station to another and returns by @p closing.
      void
      close(const unsigned int from, const unsigned int to, const Side &closing, Side &best) const
      {
        const auto consider = [&](double cost, const std::initializer_list<unsigned int> numbers) {
          if (!(cost < best.cost))
            return;
          std::vector<const Side *> sides;
          for (const unsigned int number : numbers)
            sides.push_back(&sides_[number]);
          sides.push_back(&closing);

          // The margin lets the first of two equal divisions win, whatever the rounding.
          if (cost += distortion_of(sides); cost < best.cost - 1e-6)
            {
              best.cost   = cost;
              best.behind = numbers;
            }
        };

        constexpr double                                          piece_cost = 4.;
        std::vector<std::vector<std::pair<unsigned int, double>>> last_sides(to - from);
        for (const unsigned int number : arriving_[to])
          if (const Side &last = sides_[number]; last.from > from)
            if (const double cost = last.cost + corner(last, closing); cost < impossible)
              last_sides[last.from - from].emplace_back(number, cost);

        for (const unsigned int first_number : leaving_[from])
          {
            const Side  &first = sides_[first_number];
            const double begun = piece_cost + first.cost + corner(closing, first);
            if (first.to >= to || !(begun < best.cost))
              continue;
            for (const auto &[number, cost] : last_sides[first.to - from])
              consider(begun + cost + corner(first, sides_[number]), {first_number, number});
            for (const unsigned int second_number : leaving_[first.to])
              {
                const Side &second = sides_[second_number];
                if (second.to >= to)
                  break;
                for (const auto &[number, cost] : last_sides[second.to - from])
                  if (const double sum = begun + second.cost + cost; sum < best.cost)
                    consider(sum + corner(first, second) + corner(second, sides_[number]),
                             {first_number, second_number, number});
              }
          }
      }

      void collect(const Side &base, const PieceSide &closing, std::vector<Piece> &found) const
      {
        Piece piece;
        for (const unsigned int number : base.behind)
          {
            const Side &side = sides_[number];
            piece.push_back({distance(side.from), distance(side.to), side.is_cut});
            if (side.is_cut)
              collect(side, {distance(side.to), distance(side.from), true}, found);
          }
        piece.push_back(closing);
        found.push_back(piece);
      }

      const Outline &outline_;
      Stations       stations_;
      double         least_sine_;

      std::vector<Side> sides_;

      /// For each station the numbers of its sides. Those that leave it ascend by their ends.
      std::vector<std::vector<unsigned int>> leaving_, arriving_;

      Side whole_, last_;
    };
  } // namespace

  std::vector<Piece> cut_into_pieces(const Outline &outline)
  {
    for (const auto &[fineness, least_angle] :
         {std::pair(1., 0.4), std::pair(2., 0.15), std::pair(3., 0.002)})
      if (const Division division(outline, fineness, least_angle); division.cost() < impossible)
        return division.pieces();
    throw InputError("the liquid under " + brief(outline.vertices[0].position) +
                     " cannot be divided into blocks; look there for a wall that touches another, "
                     "or for a hairline gap");
  }
} // namespace wave3d::meridian
