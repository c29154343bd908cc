#include "gmsh_labels.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

namespace wave3d::gmsh
{
  namespace
  {
    /// A count, and as many tags.
    std::vector<std::int64_t> read_tags(Stream &stream)
    {
      std::vector<std::int64_t> tags;
      for (std::size_t left = stream.checked_count(stream.size(), "tags"); left > 0; --left)
        tags.push_back(stream.integer());
      return tags;
    }

    /// The sign of a tag tells an orientation, or marks a neighboring partition.
    std::int64_t without_sign(const std::int64_t tag)
    {
      return tag < 0 && tag != std::numeric_limits<std::int64_t>::min() ? -tag : tag;
    }

    void enclose(Bounds &bounds, const Element &element, const Mesh &mesh)
    {
      for (const unsigned int node : element.nodes)
        bounds.add(mesh.nodes[node]);
    }

    void note_corners(std::vector<Corners> &list, const Element &element)
    {
      if (element.type->dimension == 1 || element.type->dimension == 2)
        list.emplace_back(element.nodes.begin(), element.nodes.begin() + element.type->n_corners);
    }
  } // namespace

  void Labels::read_section(const std::string_view name, Stream &stream, const bool has_entities)
  {
    Stream                 content = stream;
    const std::string_view text    = stream.skip_section(name);
    if (has_entities && name == "$PartitionedEntities")
      read_entities(content, true);

    // The other sections lead to warnings only, and converters often write them carelessly.
    try
      {
        if (name == "$PhysicalNames")
          read_names(text);
        else if (has_entities && name == "$Entities")
          read_entities(content, false);
        else if (name == "$Periodic")
          {
            if (has_entities)
              content.begin_data();
            is_periodic_ = (has_entities ? content.size() : content.text_integer()) > 0;
          }
      }
    catch (const InputError &)
      {
        return;
      }
  }

  void Labels::read_names(const std::string_view text)
  {
    const std::string decoded = decode_text(text);
    for (const std::string_view line : split(decoded, '\n'))
      if (const std::size_t open = line.find('"'); open < line.rfind('"'))
        {
          Stream             numbers(line.substr(0, open));
          const std::int64_t dimension = numbers.text_integer();
          group_names_[{dimension, numbers.text_integer()}] =
            line.substr(open + 1, line.rfind('"') - open - 1);
        }
  }

  void Labels::read_entities(Stream &stream, const bool partitioned)
  {
    stream.begin_data();
    if (partitioned)
      {
        n_partitions_ = stream.size();
        for (std::size_t left = 2 * stream.checked_count(stream.size(), "ghosts"); left > 0; --left)
          stream.integer();
      }

    std::array<std::size_t, 4> counts{};
    for (std::size_t &count : counts)
      count = stream.checked_count(stream.size(), "entities");
    for (unsigned int dimension = 0; dimension < 4; ++dimension)
      for (std::size_t i = 0; i < counts[dimension]; ++i)
        read_entity(stream, dimension, partitioned);
  }

  void Labels::read_entity(Stream &stream, const unsigned int dimension, const bool partitioned)
  {
    const std::int64_t tag              = stream.integer();
    std::int64_t       parent_dimension = dimension;
    if (partitioned)
      {
        parent_dimension = stream.integer();
        stream.integer(); // The parent.
        for (const std::int64_t partition : read_tags(stream))
          partitions_[dimension].insert(partition);
      }
    for (unsigned int i = 0; i < (dimension == 0 ? 3 : 6); ++i)
      stream.real(); // The point, or a box that may be wider than the elements.

    // The face between two partitions inherits the groups of the volume that it cuts.
    if (auto groups = read_tags(stream); parent_dimension == dimension)
      entity_groups_[{dimension, tag}] = std::move(groups);
    if (dimension > 0)
      read_tags(stream); // The entities that bound this one.
  }

  void Labels::add_to_entity(const std::int64_t entity, const Element &element, const Mesh &mesh)
  {
    enclose(entity_bounds_[{element.type->dimension, entity}], element, mesh);
    note_corners(entity_elements_[{element.type->dimension, entity}], element);
  }

  void Labels::add_tagged(const std::vector<std::int64_t> &tags,
                          const Element                   &element,
                          const Mesh                      &mesh)
  {
    if (!tags.empty())
      enclose(group_bounds_[{element.type->dimension, without_sign(tags[0])}], element, mesh);
    if (!tags.empty() && tags[0] != 0)
      note_corners(group_elements_[{element.type->dimension, without_sign(tags[0])}], element);
    for (std::size_t i = 3; i < tags.size() && static_cast<std::int64_t>(i) - 3 < tags[2]; ++i)
      if (tags[i] != 0)
        (tags[i] > 0 ? partitions_[element.type->dimension] : neighbors_)
          .insert(without_sign(tags[i]));
  }

  void Labels::check_partitions(Mesh &mesh, const bool skips_nodes) const
  {
    const std::set<std::int64_t> &present = partitions_[mesh.dimension];
    if (present.empty())
      return;

    std::set<std::int64_t> named = neighbors_;
    for (const std::set<std::int64_t> &partitions : partitions_)
      named.insert(partitions.begin(), partitions.end());

    // Format 2.2 does not say how many partitions there are. A piece keeps the numbers that its
    // nodes have in the whole mesh, which tells the first piece from a mesh of one partition.
    const bool has_others =
      n_partitions_ ? *n_partitions_ > 1 : *present.begin() > 1 || skips_nodes;
    if (named.size() > present.size() || (present.size() == 1 && has_others))
      throw InputError(
        "this is one piece of a split mesh: it holds " +
        (present.size() == 1 ? "partition " + std::to_string(*present.begin())
                             : std::to_string(present.size()) + " partitions") +
        (n_partitions_ ? " of " + std::to_string(*n_partitions_) : "") +
        " only, and the cuts would become walls. Save the whole mesh in one file, without "
        "-part_split or Mesh.PartitionSplitMeshFiles; wave3d divides it among the ranks itself");
    mesh.may_be_piece = present.size() == 1 && !n_partitions_;
  }

  void Labels::collect_face_groups(Mesh &mesh) const
  {
    // Groups of one name are one group.
    std::map<std::string, std::vector<Corners>> by_name;
    const auto add = [&](const Key &group, const std::vector<Corners> &elements) {
      if (group.first + 1 != mesh.dimension)
        return;
      const auto named = group_names_.find(group);
      auto      &list  = by_name[named != group_names_.end() && !named->second.empty()
                                   ? named->second
                                   : std::to_string(group.second)];
      list.insert(list.end(), elements.begin(), elements.end());
    };
    for (const auto &[group, elements] : group_elements_)
      add(group, elements);
    for (const auto &[entity, groups] : entity_groups_)
      if (const auto found = entity_elements_.find(entity); found != entity_elements_.end())
        {
          std::set<std::int64_t> distinct;
          for (const std::int64_t group : groups)
            if (distinct.insert(without_sign(group)).second)
              add({entity.first, without_sign(group)}, found->second);
        }
    for (auto &[name, elements] : by_name)
      mesh.face_groups.push_back({name, std::move(elements)});
  }

  void Labels::finish(Mesh &mesh, const bool skips_nodes) const
  {
    check_partitions(mesh, skips_nodes);
    mesh.is_periodic = is_periodic_;
    collect_face_groups(mesh);

    std::map<Key, Bounds> bounds = group_bounds_;
    for (const auto &[entity, groups] : entity_groups_)
      if (const auto found = entity_bounds_.find(entity); found != entity_bounds_.end())
        for (const std::int64_t group : groups)
          for (const Point &corner : {found->second.lower, found->second.upper})
            bounds[{entity.first, without_sign(group)}].add(corner);

    for (const auto &[key, name] : group_names_)
      if (const auto found = bounds.find(key); found != bounds.end())
        mesh.groups.push_back({name, static_cast<unsigned int>(key.first), found->second});
  }
} // namespace wave3d::gmsh
