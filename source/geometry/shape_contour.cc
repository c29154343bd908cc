// A tank of revolution. Each block of its section makes four patches, a quarter turn each. A block
// on the axis makes a disc as in the upright cylinder: a core, and four patches around it.

#include <wave3d/base/errors.h>
#include <wave3d/geometry/contour_tank.h>
#include <wave3d/splines/nurbs_patch.h>

#include <algorithm>

#include "shapes.h"

namespace wave3d::shapes
{
  namespace
  {
    using meridian::BlockMap;
    using meridian::Border;

    /// The core's corners in the unit disc, and how far its sides bulge beyond them.
    constexpr double core_corner = 0.42, core_bulge = 1.268;

    /// About where in the unit disc the patches around the core begin.
    constexpr double core_radius = 0.52;

    /// A block turned about the axis. Directions 0 and 1 lie in a plan, and direction 2 is its v.
    class TurnedChart : public Chart
    {
    public:
      /**
       * With @p is_disc, @p plan is a part of the unit disc whose radius is the block's u. Without,
       * it is an arc of the unit circle along direction 0, and direction 1 is u. A chart that
       * @p is_swapped has its directions 0 and 1 exchanged.
       */
      TurnedChart(std::shared_ptr<const BlockMap> block,
                  NurbsPatch                      plan,
                  const Point                    &center,
                  const bool                      is_disc,
                  const bool                      is_swapped)
        : block_(std::move(block))
        , plan_(std::move(plan))
        , center_(center)
        , is_disc_(is_disc)
        , is_swapped_(is_swapped)
      {
      }

      Value evaluate(const Point &parameters) const override
      {
        const Point  at(parameters[is_swapped_ ? 1 : 0], parameters[is_swapped_ ? 0 : 1], 0.);
        const Value  plan     = plan_.evaluate(at);
        const double distance = plan.position.norm();
        const auto   section  = block_->evaluate(is_disc_ ? distance : at[1], parameters[2]);

        // On the axis every direction is outwards, and the circles grow as the radius does.
        const bool   is_on_axis = distance < 1e-9;
        const Point  outwards   = is_on_axis ? Point() : plan.position / distance;
        const double spread     = is_on_axis ? section.along_u.r : section.position.r / distance;
        const auto   in_space   = [&](const Rz &vector) {
          return Point(vector.r * outwards[0], vector.r * outwards[1], vector.z);
        };

        Value value{center_ + in_space(section.position), {}};
        for (unsigned int d = 0; d < 2; ++d)
          {
            const double radial = outwards * plan.tangents[d];
            value.tangents[is_swapped_ ? 1 - d : d] =
              in_space(section.along_u) * (is_disc_ ? radial : 1. * d) +
              (plan.tangents[d] - outwards * radial) * spread;
          }
        value.tangents[2] = in_space(section.along_v);
        return value;
      }

    private:
      std::shared_ptr<const BlockMap> block_;
      NurbsPatch                      plan_;
      Point                           center_;
      bool                            is_disc_, is_swapped_;
    };

    NurbsPatch flat_patch(std::vector<Point> points, const unsigned int degree)
    {
      const std::size_t n = points.size();
      for (std::size_t i = 0; i < n; ++i)
        points.push_back(points[i] + Point(0., 0., 1.));
      return {{{2, degree, 1}}, points, {{M_SQRT1_2, degree == 2 ? M_SQRT1_2 : 1., 1.}}};
    }

    /// Opposite quarters run the same way, as the edges of the core between them do.
    NurbsPatch quarter_plan(const unsigned int across, const double sign, const bool is_disc)
    {
      std::vector<Point> points;
      for (const bool is_core : {is_disc, false})
        for (const double along : {-1., 0., 1.})
          {
            const double corner = is_core ? core_corner : M_SQRT1_2;
            Point       &point  = points.emplace_back();
            point[across]       = sign * corner * (along != 0. ? 1. : is_core ? core_bulge : 2.);
            point[1 - across]   = along * corner;
          }
      return flat_patch(points, 1);
    }

    NurbsPatch core_plan()
    {
      std::vector<Point> points;
      for (const double y : {-1., 0., 1.})
        for (const double x : {-1., 0., 1.})
          points.push_back(Point(x, y, 0.) * core_corner * (x * y == 0. ? core_bulge : 1.));
      return flat_patch(points, 2);
    }

    Boundary boundary_along(const Border border)
    {
      return border == Border::wall      ? Boundary::wall
             : border == Border::surface ? Boundary::surface
                                         : Boundary::none;
    }

    /// The patches are joined by the section's nodes, since the two sides of a plate must not be.
    void add_block(TankBuilder                           &builder,
                   const meridian::Section               &section,
                   const meridian::Block                 &block,
                   const std::shared_ptr<const BlockMap> &map,
                   const Indices                         &axes)
    {
      const auto edge = [&](const unsigned int e) -> const auto &
      {
        return section.edges[block[e]];
      };
      const bool is_disc = edge(0).border == Border::axis;

      // Each node has four vertices, by the signs of their x and y.
      const auto add = [&](const NurbsPatch &plan, const bool is_core) {
        const bool is_swapped =
          determinant(
            TurnedChart(map, plan, Point(), is_disc, false).evaluate({0.4, 0.4, 0.5}).tangents) <
          0.;
        Patch patch{std::make_shared<TurnedChart>(map, plan, builder.center(), is_disc, is_swapped),
                    {{axes[0], is_core ? axes[0] : axes[1], axes[2]}}};
        for (unsigned int v = 0; v < 8; ++v)
          {
            const unsigned int a = v >> (is_swapped ? 1 : 0) & 1U,
                               b = v >> (is_swapped ? 0 : 1) & 1U;
            const Point corner   = plan.evaluate(Point(a, b, 0.)).position;
            patch.vertices[v] = 4 * edge(is_core ? 0 : b).nodes[v / 4] + (corner[0] > 0. ? 1 : 0) +
                                (corner[1] > 0. ? 2 : 0);
          }
        for (unsigned int e = is_core ? 2 : 0; e < 4; ++e)
          patch.faces[e < 2 && is_swapped ? e : e + 2] = boundary_along(edge(e).border);
        if (is_swapped)
          std::swap(patch.axes[0], patch.axes[1]);
        builder.tank.patches.push_back(patch);
      };

      for (const double sign : {1., -1.})
        for (const unsigned int across : {0, 1})
          add(quarter_plan(across, sign, is_disc), false);
      if (is_disc)
        add(core_plan(), true);
    }

    /// The sizes of a chain's cells, or with a @p start of as many of them as lie beyond that.
    std::vector<double> cell_sizes(const std::vector<double> &breakpoints, const double start)
    {
      std::vector<double> sizes;
      for (std::size_t i = 1; i < breakpoints.size(); ++i)
        if (breakpoints[i] + breakpoints[i - 1] > 2. * start || i + 1 == breakpoints.size())
          sizes.push_back(breakpoints[i] - breakpoints[i - 1]);
      return sizes;
    }

    /// The blocks' shapes on quartic splines, with each cell cut into equal parts.
    std::vector<std::shared_ptr<const BlockMap>>
    fit_blocks(const meridian::Section                &section,
               const std::vector<std::vector<double>> &breakpoints,
               const unsigned int                      n_parts)
    {
      std::vector<OpenSplines> splines;
      for (const std::vector<double> &ends : breakpoints)
        {
          std::vector<double> parts;
          for (std::size_t i = 0; i + 1 < ends.size(); ++i)
            for (unsigned int part = 0; part < n_parts; ++part)
              parts.push_back(ends[i] + (ends[i + 1] - ends[i]) * part / n_parts);
          parts.push_back(1.);
          splines.emplace_back(parts, 4);
        }

      std::vector<std::shared_ptr<const BlockMap>> maps;
      for (const meridian::Block &block : section.blocks)
        {
          maps.push_back(std::make_shared<BlockMap>(section, block,
                                                    splines[section.edges[block[2]].chain],
                                                    splines[section.edges[block[0]].chain]));
          maps.back()->check();
        }
      return maps;
    }
  } // namespace

  void contour(TankBuilder &builder)
  {
    const TankParameters &parameters = builder.parameters;
    const Contour         wall       = contour_of(parameters, builder.log);
    builder.log.info(wall.description);
    const meridian::Section section = section_of(wall, parameters);
    builder.log.info("Liquid:  " + brief(section.depth) + " m deep, " +
                     brief(100. * section.volume / wall.volume_below(wall.top), 5) +
                     " % of the tank");
    builder.set_extent(2. * section.radius, 2. * section.radius, section.depth);
    builder.tank.lower[2] += section.level;
    builder.tank.upper[2] = section.level;

    const double     n = parameters.cells[0], h = 2. * section.radius / n;
    meridian::Sizing sizing{};
    sizing.largest       = h;
    sizing.at_surface    = std::min(h, 2. * section.surface_width / n);
    sizing.growth        = std::min(4. / n, 1.);
    sizing.corner_growth = std::min(8. / n, 1.);
    sizing.corner_error  = 0.05;
    sizing.at_bend       = h / 2.;
    sizing.grading       = parameters.grading;
    const std::vector<std::vector<double>> breakpoints = cut_into_cells(section, sizing);

    std::vector<double> starts(section.n_chains, 0.);
    for (const meridian::Block &block : section.blocks)
      if (section.edges[block[0]].border == Border::axis)
        starts[section.edges[block[2]].chain] = core_radius;
    for (unsigned int chain = 0; chain < section.n_chains; ++chain)
      builder.add_axis(cell_sizes(breakpoints[chain], starts[chain]));
    const unsigned int around =
      builder.add_uniform_axis(TankBuilder::count(1.25 * section.radius, h), M_SQRT1_2);

    // The wall is fitted on the cells, so that their quadrature can follow it. Where that folds
    // a narrow gap over, it is followed more closely.
    std::vector<std::shared_ptr<const BlockMap>> maps;
    for (unsigned int closeness = 1; maps.empty(); closeness *= 4)
      try
        {
          maps = fit_blocks(section, breakpoints, closeness << parameters.refinements);
        }
      catch (const InputError &error)
        {
          if (closeness > 4)
            throw KeyError("Tank/Contour file", error.what());
        }

    for (std::size_t b = 0; b < maps.size(); ++b)
      {
        const meridian::Block &block = section.blocks[b];
        add_block(builder, section, block, maps[b],
                  {{around, section.edges[block[2]].chain, section.edges[block[0]].chain}});
      }
  }
} // namespace wave3d::shapes
