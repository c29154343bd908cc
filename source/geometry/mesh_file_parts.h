#pragma once

#include <algorithm>
#include <limits>
#include <unordered_map>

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

  struct PartHash
  {
    std::size_t operator()(const PartKey &key) const noexcept
    {
      std::size_t hash = 0;
      for (const unsigned int node : key)
        hash = hash * 1'000'003 + node;
      return hash;
    }
  };

  template <typename Value>
  using PartMap = std::unordered_map<PartKey, Value, PartHash>;
} // namespace wave3d::gmsh
