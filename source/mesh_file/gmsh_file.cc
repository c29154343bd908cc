#include "gmsh_file.h"

#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "gmsh_labels.h"
#include "gmsh_stream.h"

namespace wave3d::gmsh
{
  namespace
  {
    constexpr std::size_t most_elements = 5'000'000;

    /// Keeps the products of coordinates finite.
    constexpr double largest_coordinate = 1e30;

    /// Collects the nodes and elements of a file. Nothing is allocated for a mere count.
    class Parser
    {
    public:
      explicit Parser(const std::string_view bytes)
        : stream_(bytes)
      {
      }

      Mesh parse() &&
      {
        read_format();
        for (std::string_view name = stream_.word(); !name.empty(); name = stream_.word())
          if (name == "$Nodes" || name == "$ParametricNodes" || name == "$Elements")
            read_section(name);
          else if (name[0] == '$')
            labels_.read_section(name, stream_, has_blocks_);
        labels_.finish(mesh_, last_node_tag_ > static_cast<std::int64_t>(mesh_.nodes.size()));
        return std::move(mesh_);
      }

    private:
      void read_format()
      {
        const std::string advice = "save the mesh from Gmsh in format 4.1 (-format msh41) or 2.2";

        std::string_view first = stream_.word();
        if (first.empty())
          throw InputError("the file is empty");
        if (first == "$NOD")
          stream_.fail("Gmsh's format 1 is not supported; " + advice);
        for (; first == "$Comments"; first = stream_.word())
          stream_.skip_section(first);
        if (first != "$MeshFormat")
          stream_.fail("this is not a Gmsh mesh: it begins with " + quoted_word(first) +
                       " instead of $MeshFormat. Name a STEP, IGES or STL file in Tank/CAD file, "
                       "with Tank/Shape = cad file. "
                       "Scripts (.geo) are never run, and other formats are not read; " +
                       advice);

        const std::string_view version = stream_.word();
        has_blocks_                    = version == "4.1";
        if (!has_blocks_ && version != "2.2" && version != "2.1" && version != "2.0" &&
            version != "2")
          stream_.fail("Gmsh's format " + quoted_word(version) + " is not supported; " + advice);

        const std::int64_t file_type = stream_.text_integer();
        const std::int64_t data_size = stream_.text_integer();
        if (file_type == 1 && (data_size == 8 || (has_blocks_ && data_size == 4)))
          stream_.switch_to_binary(data_size);
        else if (file_type != 0)
          stream_.fail("file type " + std::to_string(file_type) + " with data size " +
                       std::to_string(data_size) + " is not supported; " + advice);
        stream_.expect("$EndMeshFormat");
        mesh_.format = "Gmsh " + std::string(version) + (stream_.is_binary() ? " (binary)" : "");
      }

      void read_section(const std::string_view name)
      {
        const bool of_elements = name == "$Elements";
        if (has_blocks_)
          read_blocks(of_elements);
        else
          {
            const std::size_t count =
              stream_.checked_count(stream_.text_integer(), of_elements ? "elements" : "nodes");
            stream_.begin_data();
            if (of_elements)
              read_element_list(count);
            else
              read_node_list(count, name == "$ParametricNodes");
          }
        stream_.expect("$End" + std::string(name.substr(1)));
      }

      /// The nodes of format 2.2.
      void read_node_list(const std::size_t count, const bool parametric)
      {
        for (std::size_t i = 0; i < count; ++i)
          {
            read_node(stream_.integer());
            if (parametric)
              {
                const std::int64_t entity_dimension = stream_.integer();
                stream_.integer(); // The entity.
                skip_parameters(entity_dimension < 3 ? entity_dimension : 0);
              }
          }
      }

      /// The elements of format 2.2. Binary files give type and number of labels once for a run.
      void read_element_list(std::size_t count)
      {
        const bool                binary = stream_.is_binary();
        std::vector<std::int64_t> labels;
        while (count > 0)
          {
            const std::int64_t text_tag = binary ? 0 : stream_.integer();
            const ElementType &type     = read_type();
            const std::size_t  run =
              binary ? stream_.checked_count(stream_.integer(), "elements") : 1;
            const std::size_t n_labels = stream_.checked_count(stream_.integer(), "tags");
            if (run > count)
              stream_.fail("there are more elements than announced; the file is damaged");
            for (std::size_t i = 0; i < run; ++i)
              {
                const std::int64_t tag = binary ? stream_.integer() : text_tag;
                labels.resize(n_labels);
                for (std::int64_t &label : labels)
                  label = stream_.integer();
                Element element = read_element(tag, type);
                labels_.add_tagged(labels, element, mesh_);
                keep(std::move(element));
              }
            count -= run;
          }
      }

      /// The nodes or elements of format 4.1.
      void read_blocks(const bool of_elements)
      {
        stream_.begin_data();
        const std::size_t n_blocks = stream_.checked_count(stream_.size(), "blocks");
        for (unsigned int i = 0; i < 3; ++i)
          stream_.size(); // The total and the range of the tags, which the blocks tell again.

        for (std::size_t block = 0; block < n_blocks; ++block)
          {
            const std::int64_t entity_dimension = stream_.integer();
            const std::int64_t entity           = stream_.integer();
            if (of_elements)
              read_element_block(entity);
            else
              read_node_block(entity_dimension);
          }
      }

      void read_node_block(const std::int64_t entity_dimension)
      {
        const bool parametric = stream_.integer() != 0;

        std::vector<std::int64_t> tags;
        for (std::size_t left = stream_.checked_count(stream_.size(), "nodes"); left > 0; --left)
          tags.push_back(stream_.size());
        for (const std::int64_t tag : tags)
          {
            read_node(tag);
            skip_parameters(parametric ? entity_dimension : 0);
          }
      }

      void read_element_block(const std::int64_t entity)
      {
        const ElementType &type = read_type();
        for (std::size_t left = stream_.checked_count(stream_.size(), "elements"); left > 0; --left)
          {
            Element element = read_element(stream_.size(), type);
            labels_.add_to_entity(entity, element, mesh_);
            keep(std::move(element));
          }
      }

      void skip_parameters(const std::int64_t count)
      {
        for (std::int64_t i = 0; i < count; ++i)
          stream_.real();
      }

      void read_node(const std::int64_t tag)
      {
        Point point;
        for (double &coordinate : point)
          {
            coordinate = stream_.real();
            if (!(std::abs(coordinate) <= largest_coordinate))
              stream_.fail("node " + std::to_string(tag) + " has the coordinate " +
                           brief(coordinate) + ", which is out of range");
          }

        last_node_tag_             = std::max(last_node_tag_, tag);
        const auto [entry, is_new] = node_of_tag_.try_emplace(tag, mesh_.nodes.size());
        if (is_new)
          mesh_.nodes.push_back(point);
        else if (mesh_.nodes[entry->second] != point)
          stream_.fail("node " + std::to_string(tag) + " is listed twice, at different places");
      }

      const ElementType &read_type()
      {
        const std::int64_t number = stream_.integer();
        const ElementType *type   = element_type(number);
        if (type == nullptr)
          stream_.fail("elements of type " + std::to_string(number) +
                       " are not supported; make a mesh of first or second order (-order 2)");
        return *type;
      }

      Element read_element(const std::int64_t tag, const ElementType &type)
      {
        Element element{&type, std::vector<unsigned int>(type.n_nodes), tag, stream_.line()};
        for (unsigned int &node : element.nodes)
          {
            const std::int64_t node_tag = has_blocks_ ? stream_.size() : stream_.integer();
            const auto         found    = node_of_tag_.find(node_tag);
            if (found == node_of_tag_.end())
              stream_.fail(type.name + " " + std::to_string(tag) + " uses node " +
                           std::to_string(node_tag) + ", which is not listed before it");
            node = found->second;
          }
        return element;
      }

      /// Keeps the elements of the highest dimension.
      void keep(Element element)
      {
        const ElementType &type = *element.type;
        if (type.dimension > mesh_.dimension)
          {
            mesh_.dimension = type.dimension;
            mesh_.elements.clear();
          }
        if (type.dimension == mesh_.dimension)
          mesh_.elements.push_back(std::move(element));
        if (mesh_.elements.size() > most_elements)
          stream_.fail("the mesh has more than " + std::to_string(most_elements) +
                       " elements, which is the limit; make it coarser and use Tank/Refinements");
      }

      Stream stream_;

      /// Whether the format is 4.1, which groups nodes and elements by entity.
      bool has_blocks_ = false;

      std::unordered_map<std::int64_t, unsigned int> node_of_tag_;
      std::int64_t                                   last_node_tag_ = 0;
      Labels                                         labels_;
      Mesh                                           mesh_;
    };

    /// The head of a binary file is ASCII, and has a 1 after the version.
    bool is_binary(const std::string_view bytes)
    {
      Stream head(bytes.substr(std::min(bytes.find("$MeshFormat"), bytes.size())));
      head.word();
      head.word();
      return head.word() == "1";
    }
  } // namespace

  Mesh parse(const std::string_view bytes)
  {
    return is_binary(bytes) ? Parser(bytes).parse() : Parser(decode_text(bytes)).parse();
  }

  std::string describe(const Mesh &mesh, const Point &point)
  {
    std::vector<std::string> coordinates;
    for (unsigned int axis = 0; axis < 3; ++axis)
      for (unsigned int d = 0; d < mesh.dimension; ++d)
        if (mesh.frame.axes[d] == axis)
          coordinates.push_back(brief_coordinate(mesh.frame.factors[d] * point[d]));
    return "(" + join(coordinates, ", ") + ")";
  }

  std::string describe(const Mesh &mesh, const Element &element)
  {
    const unsigned int n_corners = element.type->n_corners;

    Point center{};
    for (unsigned int corner = 0; corner < n_corners; ++corner)
      for (unsigned int d = 0; d < 3; ++d)
        center[d] += mesh.nodes[element.nodes[corner]][d] / n_corners;
    return element.type->name + " " + std::to_string(element.tag) +
           (element.line > 0 ? " (line " + std::to_string(element.line) + ")" : "") + " near " +
           describe(mesh, center);
  }
} // namespace wave3d::gmsh
