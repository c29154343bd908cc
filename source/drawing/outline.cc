#include "outline.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/outline_file.h>
#include <wave3d/input/text.h>

namespace wave3d::drawing
{
  namespace
  {
    using Rows = std::vector<OutlinePoint>;
    using Gap  = OutlinePoint::Gap;

    constexpr std::size_t max_rings = 1000;

    /// Parts the rows of a file into rings, in one of the two ways that blank lines allow.
    class RingReading
    {
    public:
      RingReading(const Rows &rows, const Box &box, const bool parts_at_blanks)
        : origin_(box.lower)
        , tolerance_(1e-7 * box.size())
      {
        for (auto first = rows.begin(); first != rows.end();)
          {
            auto end = std::next(first);
            while (end != rows.end() && end->gap != Gap::ring && !closes(first, end))
              ++end;

            // Blank lines mean nothing within a ring that returns to its first point.
            if (parts_at_blanks && !closes(first, end))
              for (auto row = first; end - row >= 3; ++row)
                if (row->gap == Gap::blank && row - first >= 3 && row[1].gap == Gap::none)
                  end = row;
            add_ring(first, end);

            // A last point that is given twice starts no new ring.
            for (first = end; first != rows.end() && first->gap == Gap::none &&
                              norm(position(first) - position(end - 1)) <= tolerance_;)
              ++first;
            if (rings.size() > max_rings)
              break;
          }
      }

      /// What is wrong with the rings, after the line at which it is; else nothing.
      std::optional<std::pair<std::size_t, std::string>> fault() const
      {
        if (rings.size() > max_rings)
          return std::pair(lines.back()[0], "there are more than the limit of " +
                                              std::to_string(max_rings) + " rings");
        for (std::size_t r = 0; r < rings.size(); ++r)
          if (rings[r].size() < 3)
            return std::pair(lines[r][0], "the ring that starts here has fewer than three points");
        if (const std::optional<RingCrossing> crossing = find_crossing(rings))
          {
            const auto [first, second] = crossing->sides;
            const Vec place            = crossing->place + origin_;
            return std::pair(lines[second.first][second.second],
                             "the side that starts here crosses or touches the one from line " +
                               std::to_string(lines[first.first][first.second]) + ", at " +
                               brief({place.x, place.y}) +
                               " m. List the points in their order along the shore, and end each "
                               "ring by repeating its first point");
          }
        for (std::size_t r = 0; r < rings.size(); ++r)
          if (std::abs(area_of(rings[r])) <= tolerance_ * Box::around(rings[r]).size())
            return std::pair(lines[r][0], "the ring that starts here encloses no area");
        return std::nullopt;
      }

      bool has_island() const
      {
        const auto enclosing = enclosing_rings(rings);
        return std::any_of(enclosing.begin(), enclosing.end(),
                           [](const auto &list) { return !list.empty(); });
      }

      std::vector<Ring>                     rings;
      std::vector<std::vector<std::size_t>> lines;

    private:
      using Row = Rows::const_iterator;

      Vec position(const Row row) const { return Vec{row->x, row->y, 0.} - origin_; }

      bool closes(const Row first, const Row end) const
      {
        return end - first > 3 && norm(position(end - 1) - position(first)) <= tolerance_ &&
               norm(position(end - 2) - position(first)) > tolerance_;
      }

      void add_ring(const Row first, const Row end)
      {
        Ring                     ring;
        std::vector<std::size_t> ring_lines;
        for (Row row = first; row != end; ++row)
          if (ring.empty() || (norm(position(row) - ring.back()) > tolerance_ &&
                               (row + 1 != end || norm(position(row) - ring[0]) > tolerance_)))
            {
              ring.push_back(position(row));
              ring_lines.push_back(row->line);
            }
        rings.push_back(std::move(ring));
        lines.push_back(std::move(ring_lines));
      }

      Vec    origin_;
      double tolerance_;
    };

    RingReading likelier_reading(const Rows &rows, const Box &box, Log &log)
    {
      RingReading parted(rows, box, true), joined(rows, box, false);
      if (parted.rings.size() == joined.rings.size() || joined.fault())
        return parted;
      if (parted.fault())
        return joined;

      const bool is_parted = parted.has_island() && !joined.has_island();
      log.warn(std::string("Tank/Plan file: blank lines or comments between its rows are taken ") +
               (is_parted ? "to start new rings" : "to mean nothing") +
               ", though the other reading gives an outline too. End each ring by repeating its "
               "first point to leave no doubt.");
      return is_parted ? parted : joined;
    }
  } // namespace

  Outline read_outline(const std::filesystem::path &file, const double scale, Log &log)
  {
    const Rows rows = read_outline_file(file, scale, log);
    Box        box;
    for (const OutlinePoint &row : rows)
      box.add({row.x, row.y, 0.});
    if (box.size() < 1e-6)
      throw InputError(printable(file.string()) + ": the outline is less than 1e-6 m across");

    const RingReading reading = likelier_reading(rows, box, log);
    if (const auto fault = reading.fault())
      throw InputError(place_in(file, fault->first) + ": " + fault->second);

    Outline    outline{reading.rings, box.lower};
    const auto enclosing = enclosing_rings(outline.shores);
    for (std::size_t r = 0; r < enclosing.size(); ++r)
      if (Ring &shore = outline.shores[r]; (area_of(shore) > 0.) != (enclosing[r].size() % 2 == 0))
        std::reverse(shore.begin(), shore.end());
    return outline;
  }
} // namespace wave3d::drawing
