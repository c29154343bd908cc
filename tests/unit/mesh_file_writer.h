#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <numeric>
#include <random>
#include <sstream>
#include <string>
#include <vector>

/// Makes Gmsh files for tests.
namespace wave3d::tests
{
  struct RawMesh
  {
    /// Gmsh's numbers for the types.
    enum Type
    {
      line            = 1,
      triangle        = 2,
      quadrilateral   = 3,
      tetrahedron     = 4,
      hexahedron      = 5,
      prism           = 6,
      pyramid         = 7,
      triangle_6      = 9,
      quadrilateral_9 = 10,
      quadrilateral_8 = 16
    };

    struct Element
    {
      int type;

      /// Indices into RawMesh::nodes.
      std::vector<int> nodes;
    };

    std::vector<std::array<double, 3>> nodes;
    std::vector<Element>               elements;
  };

  struct MeshEncoding
  {
    bool version_4 = false;
    bool binary    = false;

    /// Whether the bytes of a number are in the order opposite to this machine's.
    bool swapped = false;

    /// Whether sizes have 4 bytes instead of 8, as on a 32-bit machine.
    bool short_sizes = false;

    /// Node i has the tag 1 + tag_step i.
    int tag_step = 1;
  };

  /// Writes numbers as text or in binary.
  class NumberWriter
  {
  public:
    explicit NumberWriter(const MeshEncoding &encoding)
      : encoding_(encoding)
    {
      out_.precision(17);
    }

    void text(const std::string &words) { out_ << words; }
    void end_line() { out_ << (encoding_.binary ? "" : "\n"); }
    void end_section(const std::string &name)
    {
      out_ << (encoding_.binary ? "\n$End" : "$End") << name << '\n';
    }

    template <typename Number>
    void put(const std::vector<Number> &values)
    {
      for (const Number value : values)
        if (encoding_.binary)
          {
            std::string bytes(sizeof(Number), '\0');
            std::memcpy(bytes.data(), &value, sizeof(Number));
            if (encoding_.swapped)
              std::reverse(bytes.begin(), bytes.end());
            out_ << bytes;
          }
        else
          out_ << value << ' ';
    }

    /// Counts and tags, which format 2.2 holds as int.
    void sizes(const std::vector<int> &values)
    {
      if (encoding_.version_4 && !encoding_.short_sizes)
        put<std::int64_t>({values.begin(), values.end()});
      else
        put(values);
    }

    std::string bytes() const { return out_.str(); }

  private:
    MeshEncoding       encoding_;
    std::ostringstream out_;
  };

  /// In format 4.1 each node and each element gets a block of its own.
  inline std::string gmsh_bytes(const RawMesh &mesh, const MeshEncoding &encoding = {})
  {
    NumberWriter out(encoding);
    const auto   tag_of        = [&](const int node) { return 1 + encoding.tag_step * node; };
    const auto   begin_section = [&](const std::string &name, const int count, const int last_tag) {
      out.text("$" + name + "\n" + (encoding.version_4 ? "" : std::to_string(count) + "\n"));
      if (encoding.version_4)
        {
          out.sizes({count, count, 1, last_tag});
          out.end_line();
        }
    };

    out.text(std::string("$MeshFormat\n") + (encoding.version_4 ? "4.1" : "2.2") +
             (encoding.binary ? " 1" : " 0") +
             (encoding.version_4 && encoding.short_sizes ? " 4\n" : " 8\n"));
    if (encoding.binary)
      out.put<int>({1});
    out.end_section("MeshFormat");

    const int n_nodes = mesh.nodes.size();
    begin_section("Nodes", n_nodes, tag_of(n_nodes - 1));
    for (int i = 0; i < n_nodes; ++i)
      {
        if (encoding.version_4)
          {
            out.put<int>({3, 1, 0});
            out.sizes({1});
          }
        out.sizes({tag_of(i)});
        out.put<double>({mesh.nodes[i].begin(), mesh.nodes[i].end()});
        out.end_line();
      }
    out.end_section("Nodes");

    const int n_elements = mesh.elements.size();
    begin_section("Elements", n_elements, n_elements);
    for (int e = 0; e < n_elements; ++e)
      {
        const RawMesh::Element &element = mesh.elements[e];
        if (encoding.version_4)
          {
            out.put<int>({3, 1, element.type});
            out.sizes({1, e + 1});
          }
        else if (encoding.binary)
          out.put<int>({element.type, 1, 2, e + 1, 7, 1});
        else
          out.put<int>({e + 1, element.type, 2, 7, 1});
        for (const int node : element.nodes)
          out.sizes({tag_of(node)});
        out.end_line();
      }
    out.end_section("Elements");
    return out.bytes();
  }

  /// The box from the origin to @p n, in unit cubes or squares that are cut into @p type.
  inline RawMesh raw_box(const RawMesh::Type type, const std::array<int, 3> &n)
  {
    // Corners of a cube in lexicographic order.
    using Pieces        = std::vector<std::vector<int>>;
    const Pieces pieces = type == RawMesh::triangle        ? Pieces{{0, 1, 3}, {0, 3, 2}}
                          : type == RawMesh::quadrilateral ? Pieces{{0, 1, 3, 2}}
                          : type == RawMesh::hexahedron    ? Pieces{{0, 1, 3, 2, 4, 5, 7, 6}}
                          : type == RawMesh::prism
                            ? Pieces{{0, 1, 3, 4, 5, 7}, {0, 3, 2, 4, 7, 6}}
                            : Pieces{{0, 1, 3, 7}, {0, 3, 2, 7}, {0, 2, 6, 7},
                                     {0, 6, 4, 7}, {0, 4, 5, 7}, {0, 5, 1, 7}};
    RawMesh      mesh;
    for (int k = 0; k <= n[2]; ++k)
      for (int j = 0; j <= n[1]; ++j)
        for (int i = 0; i <= n[0]; ++i)
          {
            const int first = mesh.nodes.size();
            mesh.nodes.push_back({1. * i, 1. * j, 1. * k});
            if (i == n[0] || j == n[1] || (k == n[2] && k > 0))
              continue;
            for (std::vector<int> nodes : pieces)
              {
                for (int &c : nodes)
                  c = first + c % 2 + (n[0] + 1) * (c / 2 % 2 + (n[1] + 1) * (c / 4));
                mesh.elements.push_back({type, nodes});
              }
          }
    return mesh;
  }

  /// Renumber the nodes, reorder the elements, and turn and mirror each one. First order only.
  inline RawMesh shuffled(RawMesh mesh, std::mt19937 &random)
  {
    std::vector<int> new_index(mesh.nodes.size());
    std::iota(new_index.begin(), new_index.end(), 0);
    std::shuffle(new_index.begin(), new_index.end(), random);
    const auto old_nodes = mesh.nodes;
    for (std::size_t i = 0; i < new_index.size(); ++i)
      mesh.nodes[new_index[i]] = old_nodes[i];

    // For each type, permutations that generate all of its symmetries.
    const std::vector<std::vector<int>> generators[] = {
      {{1, 2, 0}, {1, 0, 2}},
      {{1, 2, 3, 0}, {1, 0, 3, 2}},
      {{1, 2, 3, 0}, {1, 0, 2, 3}},
      {{1, 2, 3, 0, 5, 6, 7, 4}, {3, 2, 6, 7, 0, 1, 5, 4}, {4, 5, 6, 7, 0, 1, 2, 3}},
      {{1, 2, 0, 4, 5, 3}, {1, 0, 2, 4, 3, 5}, {3, 4, 5, 0, 1, 2}}};

    std::shuffle(mesh.elements.begin(), mesh.elements.end(), random);
    for (RawMesh::Element &element : mesh.elements)
      {
        const auto &choices = generators[element.type - RawMesh::triangle];
        for (unsigned int left = random() % 20; left > 0; --left)
          {
            std::vector<int> turned = choices[random() % choices.size()];
            for (int &corner : turned)
              corner = element.nodes[corner];
            element.nodes = turned;
          }
        for (int &node : element.nodes)
          node = new_index[node];
      }
    return mesh;
  }
} // namespace wave3d::tests
