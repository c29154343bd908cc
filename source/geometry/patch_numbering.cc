#include <wave3d/geometry/patch_numbering.h>

#include <boost/functional/hash.hpp>

#include <algorithm>
#include <unordered_map>

namespace wave3d
{
  namespace
  {
    /// Where an entity lies along one direction of its patch.
    enum Part : unsigned int
    {
      low_end,
      inside,
      high_end
    };

    unsigned int n_inside(const PatchNumbering::Line &line)
    {
      return line.has_ends ? line.size - 2 : line.size;
    }
  } // namespace

  PatchNumbering::PatchNumbering(const Tank &tank, std::vector<Line> lines)
    : lines_(std::move(lines))
    , entities_(tank.patches.size())
  {
    using Key = std::vector<unsigned int>;
    std::unordered_map<Key, std::uint64_t, boost::hash<Key>> starts;

    for (const Patch &patch : tank.patches)
      {
        auto entity = entities_[axes_.size()].begin();
        axes_.push_back(patch.axes);
        for_each_index({{3, 3, 3}}, [&](const Indices &parts) {
          std::uint64_t count = 1;
          for (unsigned int d = 0; d < 3; ++d)
            {
              const Line &line = lines_[patch.axes[d]];
              count *= parts[d] == inside ? n_inside(line) : line.has_ends;
            }

          Key vertices;
          for (unsigned int v = 0; v < 8 && count > 0; ++v)
            if (parts[0] != 2 - 2 * (v & 1U) && parts[1] != 2 - 2 * (v >> 1 & 1U) &&
                parts[2] != 2 - 2 * (v >> 2 & 1U))
              vertices.push_back(patch.vertices[v]);

          // Edges run the same way in all their patches, so two patches can differ only in which
          // direction of a face comes first.
          const bool is_transposed = vertices.size() == 4 && vertices[1] > vertices[2];
          std::sort(vertices.begin(), vertices.end());
          const auto [known, is_first] = starts.try_emplace(std::move(vertices), size_);
          *entity++                    = {known->second, is_transposed, is_first};
          if (is_first)
            size_ += count;
        });
      }
  }

  PatchNumbering::Item PatchNumbering::operator()(const unsigned int patch,
                                                  const Indices     &indices) const
  {
    unsigned int  which  = 0;
    std::uint64_t offset = 0, transposed_offset = 0, stride = 1;
    for (unsigned int d = 0, weight = 1; d < 3; ++d, weight *= 3)
      {
        const Line &line = lines_[axes_[patch][d]];
        if (line.has_ends && (indices[d] == 0 || indices[d] == line.size - 1))
          {
            which += weight * (indices[d] == 0 ? low_end : high_end);
            continue;
          }
        const unsigned int index = line.has_ends ? indices[d] - 1 : indices[d];
        which += weight * inside;
        offset += index * stride;
        stride *= n_inside(line);
        transposed_offset = transposed_offset * n_inside(line) + index;
      }
    const Entity &entity = entities_[patch][which];
    return {entity.start + (entity.is_transposed ? transposed_offset : offset),
            entity.is_first != 0};
  }
} // namespace wave3d
