#include "mesher.h"

#include "gmsh_session.h"

namespace wave3d::drawing
{
#ifdef WAVE3D_WITH_GMSH
  namespace
  {

    constexpr int triangle_type = 2, tetrahedron_type = 4, curved_tetrahedron_type = 11;

    void add_tetrahedron(CurvedMesh &mesh, NodeNumbers &numbers, const std::size_t *tags)
    {
      auto &t = mesh.elements.emplace_back();
      for (unsigned int i = 0; i < 4; ++i)
        t[i] = numbers(tags[i]);
      const std::vector<Vec> &p = mesh.points;
      if (dot(normal_of({{p[t[0]], p[t[1]], p[t[2]]}}), p[t[3]] - p[t[0]]) < 0.)
        std::swap(t[0], t[1]);
    }

    /// Add the tetrahedra in one body, whose first shell is the outer one.
    void fill_body(const std::vector<const Facets *> &shells,
                   const SizeFunction                &sizes,
                   CurvedMesh                        &mesh)
    {
      std::map<std::array<double, 3>, unsigned int> given;
      for (unsigned int i = 0; i < mesh.points.size(); ++i)
        given[{{mesh.points[i].x, mesh.points[i].y, mesh.points[i].z}}] = i;

      with_gmsh(sizes, [&] {
        std::vector<int>                    loops;
        std::map<std::size_t, unsigned int> known;
        for (const Facets *shell : shells)
          {
            const std::size_t   first = known.size() + 1;
            Tags                tags, corners;
            std::vector<double> xyz;
            for (const Vec &point : shell->points)
              {
                tags.push_back(first + tags.size());
                known[tags.back()] = given.at({{point.x, point.y, point.z}});
                xyz.insert(xyz.end(), {point.x, point.y, point.z});
              }
            for (const Triangle &t : shell->triangles)
              corners.insert(corners.end(), {first + t[0], first + t[1], first + t[2]});

            const int surface = model::addDiscreteEntity(2);
            model::mesh::addNodes(2, surface, tags, xyz);
            model::mesh::addElementsByType(surface, triangle_type, {}, corners);
            loops.push_back(model::geo::addSurfaceLoop({surface}));
          }
        model::geo::addVolume(loops);
        model::geo::synchronize();

        const Tags  nodes = generate(3, tetrahedron_type);
        NodeNumbers numbers(mesh.points);
        numbers.known = known;
        for (std::size_t i = 0; i < nodes.size(); i += 4)
          add_tetrahedron(mesh, numbers, &nodes[i]);
      });
    }
  } // namespace

  Facets triangulate(const std::vector<Ring> &rings, const SizeFunction &sizes)
  {
    // Gmsh's own way would spread the size of a few short sides over much of the inside.
    std::vector<Segment> sides;
    std::vector<double>  lengths;
    for (const Ring &ring : rings)
      for (std::size_t i = 0; i < ring.size(); ++i)
        {
          sides.push_back({{ring[i], ring[(i + 1) % ring.size()]}});
          lengths.push_back(norm(sides.back()[1] - sides.back()[0]));
        }
    const GradedSizes  at_sides(std::move(sides), std::move(lengths));
    const SizeFunction graded = [&](const Vec &point) { return at_sides(point, sizes(point)); };

    return with_gmsh(graded, [&] {
      Facets           result;
      std::vector<int> loops;
      for (const Ring &ring : rings)
        {
          const int first = static_cast<int>(result.points.size()) + 1, n = ring.size();
          for (int i = 0; i < n; ++i)
            model::geo::addPoint(ring[i].x, ring[i].y, ring[i].z, 0., first + i);
          std::vector<int> lines(n);
          for (int i = 0; i < n; ++i)
            {
              lines[i] = model::geo::addLine(first + i, first + (i + 1) % n);
              model::geo::mesh::setTransfiniteCurve(lines[i], 2);
            }
          loops.push_back(model::geo::addCurveLoop(lines));
          result.points.insert(result.points.end(), ring.begin(), ring.end());
        }

      const auto                               enclosing = enclosing_rings(rings);
      std::map<unsigned int, std::vector<int>> regions;
      for (const unsigned int parity : {0, 1})
        for (unsigned int r = 0; r < rings.size(); ++r)
          if (enclosing[r].size() % 2 == parity)
            regions[parity == 0 ? r : enclosing[r][0]].push_back(loops[r]);
      for (const auto &[outer, boundary] : regions)
        model::geo::addPlaneSurface(boundary);
      model::geo::synchronize();

      const Tags  nodes = generate(2, triangle_type);
      NodeNumbers numbers(result.points);
      for (unsigned int i = 0; i < result.points.size(); ++i)
        {
          Tags                tags;
          std::vector<double> xyz, parameters;
          model::mesh::getNodes(tags, xyz, parameters, 0, static_cast<int>(i) + 1);
          numbers.known[tags.at(0)] = i;
        }
      for (std::size_t i = 0; i < nodes.size(); i += 3)
        {
          Triangle t{{numbers(nodes[i]), numbers(nodes[i + 1]), numbers(nodes[i + 2])}};
          if (normal_of(result.corners(t)).z < 0.)
            std::swap(t[0], t[1]);
          result.triangles.push_back(t);
        }
      for (Vec &point : result.points)
        point.z = rings[0][0].z;
      return result;
    });
  }

  CurvedMesh fill_with_tetrahedra(const Facets &surface, const SizeFunction &sizes)
  {
    const std::vector<Facets>                          shells = shells_of(surface);
    std::multimap<double, std::vector<const Facets *>> bodies;
    std::vector<const Facets *>                        voids;
    for (const Facets &shell : shells)
      if (const double volume = volume_below(shell, Box::around(shell.points).upper.z); volume > 0.)
        bodies.insert({volume, {&shell}});
      else
        voids.push_back(&shell);

    // A void belongs to the smallest body around it.
    for (const Facets *shell : voids)
      for (auto &[volume, body] : bodies)
        if (encloses(*body[0], shell->points[0]))
          {
            body.push_back(shell);
            break;
          }

    CurvedMesh mesh{3, surface.points, {}, {}};
    for (const auto &[volume, body] : bodies)
      fill_body(body, sizes, mesh);
    return mesh;
  }

  CurvedMesh mesh_shape(const void         *shape,
                        const SizeFunction &sizes,
                        const unsigned int  n_around,
                        const double        smallest)
  {
    return with_gmsh(sizes, [&] {
      ::gmsh::vectorpair solids;
      model::occ::importShapesNativePointer(shape, solids);
      model::occ::synchronize();
      ::gmsh::option::setNumber("Mesh.MeshSizeFromCurvature", n_around);
      ::gmsh::option::setNumber("Mesh.MeshSizeMin", smallest);
      ::gmsh::option::setNumber("Mesh.ElementOrder", 2);

      const Tags  nodes = generate(3, curved_tetrahedron_type);
      CurvedMesh  mesh;
      NodeNumbers numbers(mesh.points);
      for (std::size_t i = 0; i < nodes.size(); i += 10)
        {
          add_tetrahedron(mesh, numbers, &nodes[i]);
          for (unsigned int e = 0; e < 6; ++e)
            {
              const Edge edge = edge_of(numbers(nodes[i + simplex_edges[e][0]]),
                                        numbers(nodes[i + simplex_edges[e][1]]));
              const Vec &a = mesh.points[edge.first], &b = mesh.points[edge.second];
              const Vec  bulge = numbers.positions.at(nodes[i + 4 + e]) - between(a, b);
              if (norm(cross(bulge, unit(b - a))) > 1e-9 * norm(b - a))
                mesh.bulges[edge] = bulge;
            }
        }
      return mesh;
    });
  }
#else
  namespace
  {
    [[noreturn]] void refuse_without_gmsh()
    {
      throw InputError("meshing it needs Gmsh, but " + why_missing("DEAL_II_GMSH_WITH_API") +
                       ". Give a .msh file instead");
    }
  } // namespace

  Facets triangulate(const std::vector<Ring> & /*rings*/, const SizeFunction & /*sizes*/)
  {
    refuse_without_gmsh();
  }

  CurvedMesh fill_with_tetrahedra(const Facets & /*surface*/, const SizeFunction & /*sizes*/)
  {
    refuse_without_gmsh();
  }

  CurvedMesh mesh_shape(const void * /*shape*/,
                        const SizeFunction & /*sizes*/,
                        unsigned int /*n_around*/,
                        double /*smallest*/)
  {
    refuse_without_gmsh();
  }
#endif
} // namespace wave3d::drawing
