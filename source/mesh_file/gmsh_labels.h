#pragma once

#include <map>
#include <optional>
#include <set>

#include "gmsh_file.h"
#include "gmsh_stream.h"

namespace wave3d::gmsh
{
  /// Collects what a file says about its elements: their groups, partitions and periodicity.
  class Labels
  {
  public:
    /**
     * Read or skip the section that @p name began, which holds neither nodes nor elements.
     * @p has_entities tells format 4.1 from 2.2.
     */
    void read_section(std::string_view name, Stream &stream, bool has_entities);

    /// Note an element of format 4.1, which belongs to an entity.
    void add_to_entity(std::int64_t entity, const Element &element, const Mesh &mesh);

    /// Note an element of format 2.2. Its @p tags are group, entity, a count and the partitions.
    void
    add_tagged(const std::vector<std::int64_t> &tags, const Element &element, const Mesh &mesh);

    /**
     * Store the labels in @p mesh, or throw an InputError if it is one piece of a split mesh.
     * @p skips_nodes says that the numbers of the nodes have gaps.
     */
    void finish(Mesh &mesh, bool skips_nodes) const;

  private:
    /// A dimension and a tag, which together name an entity or a group.
    using Key = std::pair<std::int64_t, std::int64_t>;

    void read_names(std::string_view text);
    void read_entities(Stream &stream, bool partitioned);
    void read_entity(Stream &stream, unsigned int dimension, bool partitioned);
    void check_partitions(Mesh &mesh, bool skips_nodes) const;

    void collect_face_groups(Mesh &mesh) const;

    /// The corners of the lines and surface elements, by group in format 2.2 and by entity in 4.1.
    std::map<Key, std::vector<Corners>> group_elements_, entity_elements_;

    std::map<Key, std::string>               group_names_;
    std::map<Key, Bounds>                    group_bounds_;
    std::map<Key, Bounds>                    entity_bounds_;
    std::map<Key, std::vector<std::int64_t>> entity_groups_;

    /// For each dimension, the partitions that have an entity or element of it in this file.
    std::array<std::set<std::int64_t>, 4> partitions_;

    /// The partitions that format 2.2 names as neighbors, and their number in format 4.1.
    std::set<std::int64_t>      neighbors_;
    std::optional<std::int64_t> n_partitions_;

    bool is_periodic_ = false;
  };
} // namespace wave3d::gmsh
