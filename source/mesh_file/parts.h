#pragma once

#include <algorithm>
#include <limits>

#include "gmsh_file.h"

namespace wave3d::gmsh
{
  /// Names a corner, an edge or a face alike from all elements around it: its nodes, sorted.
  using PartKey = std::array<unsigned int, 4>;

  /// Fills up the key of a part with fewer than four corners.
  constexpr unsigned int no_node = std::numeric_limits<unsigned int>::max();

  inline PartKey key_of(const Element &element, const Corners &part)
  {
    PartKey key{no_node, no_node, no_node, no_node};
    for (std::size_t i = 0; i < part.size(); ++i)
      key[i] = element.nodes[part[i]];
    std::sort(key.begin(), key.end());
    return key;
  }

  /// A number for each part. Parts are kept with their least node, which is kinder to the cache
  /// than a hash table.
  class PartNumbers
  {
  public:
    explicit PartNumbers(const Mesh &mesh)
      : entries_(mesh.nodes.size())
    {
    }

    /// The number of a part, which becomes @p proposal if it has none yet.
    unsigned int find_or_set(const PartKey &key, const unsigned int proposal)
    {
      auto &entries = entries_[key[0]];
      for (const auto &[other, number] : entries)
        if (other[1] == key[1] && other[2] == key[2] && other[3] == key[3])
          return number;
      entries.emplace_back(key, proposal);
      return proposal;
    }

  private:
    std::vector<std::vector<std::pair<PartKey, unsigned int>>> entries_;
  };
} // namespace wave3d::gmsh
