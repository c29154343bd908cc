#include "libraries.h"

#ifdef WAVE3D_WITH_OPENCASCADE
#  include <wave3d/base/log.h>
#  include <wave3d/input/text.h>

#  include <BRepAdaptor_Curve.hxx>
#  include <BRepAlgoAPI_Check.hxx>
#  include <BRepAlgoAPI_Common.hxx>
#  include <BRepAlgoAPI_Cut.hxx>
#  include <BRepAlgoAPI_Fuse.hxx>
#  include <BRepBndLib.hxx>
#  include <BRepBuilderAPI_Copy.hxx>
#  include <BRepBuilderAPI_Sewing.hxx>
#  include <BRepBuilderAPI_Transform.hxx>
#  include <BRepClass3d_SolidClassifier.hxx>
#  include <BRepGProp.hxx>
#  include <BRepMesh_IncrementalMesh.hxx>
#  include <BRepPrimAPI_MakeBox.hxx>
#  include <BRep_Builder.hxx>
#  include <BRep_Tool.hxx>
#  include <Bnd_Box.hxx>
#  include <GProp_GProps.hxx>
#  include <Poly_Triangulation.hxx>
#  include <ShapeFix_Solid.hxx>
#  include <TopExp.hxx>
#  include <TopExp_Explorer.hxx>
#  include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#  include <TopoDS.hxx>
#  include <TopoDS_Shell.hxx>
#  include <TopoDS_Solid.hxx>

#  include "mesher.h"
#  include "solid_exact.h"

namespace wave3d::drawing
{
  namespace
  {
    using Shapes = std::vector<TopoDS_Shape>;

    Vec vec_of(const gp_Pnt &point)
    {
      return {point.X(), point.Y(), point.Z()};
    }

    /// The parts of one kind that lie in no part of the kind @p outside.
    Shapes parts_of(const TopoDS_Shape    &shape,
                    const TopAbs_ShapeEnum kind,
                    const TopAbs_ShapeEnum outside = TopAbs_SHAPE)
    {
      Shapes parts;
      for (TopExp_Explorer part(shape, kind, outside); part.More(); part.Next())
        parts.push_back(part.Current());
      return parts;
    }

    Box bounds_of(const TopoDS_Shape &shape)
    {
      Bnd_Box box;
      for (const TopoDS_Shape &face : parts_of(shape, TopAbs_FACE))
        BRepBndLib::AddOptimal(face, box, false, false);
      return {vec_of(box.CornerMin()), vec_of(box.CornerMax())};
    }

    double volume_of(const TopoDS_Shape &shape)
    {
      GProp_GProps properties;
      BRepGProp::VolumeProperties(shape, properties, 1e-9);
      return properties.Mass();
    }

    Facets facets_of(const TopoDS_Shape &original)
    {
      const TopoDS_Shape             shape = BRepBuilderAPI_Copy(original).Shape();
      const BRepMesh_IncrementalMesh mesher(shape, 2e-3 * bounds_of(shape).size(), false, 0.4);
      std::vector<Corners>           triangles;
      for (const TopoDS_Shape &face : parts_of(shape, TopAbs_FACE))
        {
          TopLoc_Location location;
          const auto     &mesh = BRep_Tool::Triangulation(TopoDS::Face(face), location);
          for (int t = 1; !mesh.IsNull() && t <= mesh->NbTriangles(); ++t)
            {
              Corners &corners = triangles.emplace_back();
              for (int i = 0; i < 3; ++i)
                corners[i] = vec_of(mesh->Node(mesh->Triangle(t)(i + 1)).Transformed(location));
              if (face.Orientation() == TopAbs_REVERSED)
                std::swap(corners[0], corners[1]);
            }
        }
      return weld(triangles);
    }

    void check_surface(const TopoDS_Shape &shape, const PlaceWriter &place)
    {
      TopTools_IndexedDataMapOfShapeListOfShape faces_at;
      TopExp::MapShapesAndAncestors(shape, TopAbs_EDGE, TopAbs_FACE, faces_at);
      std::vector<Vec> open;
      for (int i = 1; i <= faces_at.Extent(); ++i)
        {
          // A seam is listed twice for its one face.
          const TopoDS_Edge &edge = TopoDS::Edge(faces_at.FindKey(i));
          const int          n    = faces_at(i).Extent();
          if (n == 0 || n == 2 || BRep_Tool::Degenerated(edge) ||
              edge.Orientation() == TopAbs_INTERNAL)
            continue;
          const BRepAdaptor_Curve curve(edge);
          const Vec               middle =
            vec_of(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2.));
          if (n % 2 == 1 && n > 1)
            throw InputError(branching_surface_message(place(middle)));
          if (n == 1)
            open.push_back(middle);
        }
      if (!open.empty())
        throw InputError(open_surface_message(place(open[0]), open.size()));

      // Facets are quick and give a place, but those of a thin, curved plate may cross by chance.
      if (const std::optional<Vec> crossing = find_crossing(facets_of(shape)))
        if (!BRepAlgoAPI_Check(shape, false, true).IsValid())
          throw InputError(crossing_surface_message(place(*crossing)));
    }

    /// IGES, and some STEP, gives loose faces. They are sewn, and inner shells become voids.
    TopoDS_Shape solid_from_faces(const TopoDS_Shape &shape, const PlaceWriter &place)
    {
      BRepBuilderAPI_Sewing sewing(1e-5 * bounds_of(shape).size());
      for (const TopoDS_Shape &face : parts_of(shape, TopAbs_FACE))
        sewing.Add(face);
      sewing.Perform();
      const TopoDS_Shape sewn = sewing.SewedShape();
      check_surface(sewn, place);

      // A sphere or a torus is one face, which sewing leaves as it is.
      Shapes shells = parts_of(sewn, TopAbs_SHELL);
      for (const TopoDS_Shape &face : parts_of(sewn, TopAbs_FACE, TopAbs_SHELL))
        {
          TopoDS_Shell shell;
          BRep_Builder().MakeShell(shell);
          BRep_Builder().Add(shell, face);
          shells.push_back(shell);
        }

      std::multimap<double, TopoDS_Shape, std::greater<>> solids;
      for (const TopoDS_Shape &shell : shells)
        {
          const TopoDS_Shape solid = ShapeFix_Solid().SolidFromShell(TopoDS::Shell(shell));
          solids.emplace(volume_of(solid), solid);
        }
      TopoDS_Shape whole;
      for (const auto &[volume, solid] : solids)
        if (const gp_Pnt point =
              BRep_Tool::Pnt(TopoDS::Vertex(parts_of(solid, TopAbs_VERTEX).at(0)));
            whole.IsNull())
          whole = solid;
        else if (BRepClass3d_SolidClassifier(whole, point, 1e-7).State() == TopAbs_IN)
          whole = BRepAlgoAPI_Cut(whole, solid).Shape();
        else
          whole = BRepAlgoAPI_Fuse(whole, solid).Shape();
      return whole;
    }

    class ExactSolid : public Solid
    {
    public:
      TopoDS_Shape shape;

      double level_of(const double share) const override
      {
        // The facets give the first level and the first slope for the secant method.
        const double step   = 1e-4 * bounds.extent().z;
        double       level  = std::min(level_of_share(facets, share), bounds.upper.z - step);
        double       excess = volume_below(level) - share * volume;
        double       area =
          (drawing::volume_below(facets, level) - drawing::volume_below(facets, level - step)) /
          step;
        for (unsigned int i = 0; i < 12 && std::abs(excess) > 1e-7 * share * volume && area > 0.;
             ++i)
          {
            const double next = std::clamp(level - excess / area, (level + bounds.lower.z) / 2.,
                                           (level + bounds.upper.z) / 2.);
            const double next_excess = volume_below(next) - share * volume;
            area                     = (next_excess - excess) / (next - level);
            level                    = next;
            excess                   = next_excess;
          }
        if (std::abs(excess) > 1e-4 * share * volume)
          throw InputError("OpenCASCADE finds no level for this fill. Give Tank/Depth instead");
        return level;
      }

      double volume_below(const double level) const override { return volume_of(liquid(level)); }

      CurvedMesh
      mesh(const double level, const CellSizes &sizes, const unsigned int attempt) const override
      {
        const TopoDS_Shape copy = BRepBuilderAPI_Copy(liquid(level)).Shape();
        return mesh_shape(&copy, std::cref(sizes), std::max(12U, 2 * sizes.n_across()) << attempt,
                          std::min(sizes.smallest(), sizes.at_surface() / (6U << attempt)));
      }

    private:
      const TopoDS_Shape &liquid(const double level) const
      {
        if (level >= bounds.upper.z)
          return shape;
        if (level == cut_level_)
          return cut_;

        const Silence        silence;
        const Box            box = bounds.widened(0.1 * bounds.size());
        BRepAlgoAPI_Common   common;
        TopTools_ListOfShape arguments, tools;
        arguments.Append(shape);
        tools.Append(BRepPrimAPI_MakeBox(gp_Pnt(box.lower.x, box.lower.y, box.lower.z),
                                         gp_Pnt(box.upper.x, box.upper.y, level))
                       .Shape());
        common.SetArguments(arguments);
        common.SetTools(tools);
        common.SetNonDestructive(true);
        common.Build();

        // A cut that goes wrong does not always say so.
        if (!common.IsDone() || parts_of(common.Shape(), TopAbs_SOLID).empty() ||
            std::abs(volume_of(common.Shape()) - drawing::volume_below(facets, level)) >
              0.03 * volume)
          throw InputError("OpenCASCADE cannot cut the solid at the level of " +
                           place({bounds.middle().x, bounds.middle().y, level}) +
                           ". Change the level a little, or export the tank as STL");
        cut_level_  = level;
        return cut_ = common.Shape();
      }

      mutable std::optional<double> cut_level_;
      mutable TopoDS_Shape          cut_;
    };
  } // namespace

  std::unique_ptr<Solid> make_solid(const ExactShape &read, const unsigned int up_axis)
  {
    if (read.shape.IsNull() || parts_of(read.shape, TopAbs_FACE).empty())
      throw InputError("the " + read.format + " file holds no solid and no surface");

    auto solid         = std::make_unique<ExactSolid>();
    solid->format      = read.format;
    solid->stated_unit = read.unit;
    if (!read.unit.empty())
      solid->metres = 1e-3;

    const Vec x = turned_upright({1., 0., 0.}, up_axis), y = turned_upright({0., 1., 0.}, up_axis),
              z = turned_upright({0., 0., 1.}, up_axis);
    gp_Trsf turn;
    turn.SetValues(x.x, y.x, z.x, 0., x.y, y.y, z.y, 0., x.z, y.z, z.z, 0.);
    const TopoDS_Shape shape = BRepBuilderAPI_Transform(read.shape, turn, true).Shape();

    const double noise = 1e-9 * bounds_of(shape).size();
    solid->place = [up_axis, noise, unit = read.unit, length = read.millimetres](const Vec &point) {
      std::vector<double> in_file(3);
      for (unsigned int d = 0; d < 3; ++d)
        if (const double value = turned_back(point, up_axis)[d]; std::abs(value) > noise)
          in_file[d] = value / length;
      return brief(in_file) + (unit.empty() ? "" : " " + unit);
    };

    const Shapes solids = parts_of(shape, TopAbs_SOLID);
    if (solids.empty())
      solid->shape = solid_from_faces(shape, solid->place);
    else if (const Shapes loose = parts_of(shape, TopAbs_FACE, TopAbs_SOLID); !loose.empty())
      solid->doubts.push_back(
        "faces that belong to no solid are left out: " + std::to_string(loose.size()) +
        ", the first around " + solid->place(bounds_of(loose[0]).middle()) +
        ". A baffle must have a thickness, and be cut out of the solid.");
    for (const TopoDS_Shape &part : solids)
      {
        check_surface(part, solid->place);
        solid->shape = solid->shape.IsNull() ? part : BRepAlgoAPI_Fuse(solid->shape, part).Shape();
      }
    if (solids.size() > 1)
      solid->doubts.push_back("its " + std::to_string(solids.size()) +
                              " solids are all taken as room for liquid, with no wall where they "
                              "meet. If some are walls or baffles, subtract them in the drawing.");

    solid->volume = volume_of(solid->shape);
    if (!(solid->volume > 0.))
      throw InputError("the surface encloses no volume");
    solid->bounds = bounds_of(solid->shape);
    solid->facets = facets_of(solid->shape);
    return solid;
  }
} // namespace wave3d::drawing
#endif
