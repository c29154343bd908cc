#include <wave3d/base/errors.h>
#include <wave3d/geometry/fill.h>
#include <wave3d/geometry/tank_parameters.h>
#include <wave3d/input/deck.h>
#include <wave3d/input/text.h>
#include <wave3d/mesh_file/up_axis.h>

#include <algorithm>
#include <set>

#include "shapes.h"

namespace wave3d
{
  namespace
  {
    std::vector<Shape> &all_shapes()
    {
      const auto built_in = [](std::set<std::string> keys) {
        keys.insert({"Depth", "Center", "Cells", "Surface grading"});
        return keys;
      };
      static std::vector<Shape> list = {
        {"box", shapes::box, true,
         built_in({"Length", "Width", "Periodic", "Bathymetry", "Bathymetry file", "Water level",
                   "Bathymetry spacing", "Bathymetry origin"})},
        {"box with cylinder", shapes::box_with_cylinder, false,
         built_in({"Length", "Width", "Obstacle radius"})},
        {"upright cylinder", shapes::upright_cylinder, false, built_in({"Radius"})},
        {"annulus", shapes::annulus, false, built_in({"Radius", "Obstacle radius"})},
        {"horizontal cylinder", shapes::horizontal_cylinder, true,
         built_in({"Radius", "Width", "Fill"})},
        {"sphere", shapes::sphere, false, built_in({"Radius", "Fill"})},
        {"mesh file", shapes::from_mesh_file, true, {"Mesh file", "Mesh scale", "Up axis"}},
        {"contour", shapes::contour, false, built_in({"Contour file", "Mesh scale", "Fill"})},
        {"cad file",
         shapes::from_cad_file,
         false,
         {"CAD file", "Mesh scale", "Up axis", "Depth", "Fill", "Cells"}},
        {"plan",
         shapes::from_plan_file,
         false,
         {"Plan file", "Mesh scale", "Depth", "Cells", "Surface grading", "Bathymetry",
          "Bathymetry file", "Water level", "Bathymetry spacing", "Bathymetry origin"}}};
      return list;
    }

    const Shape &shape_named(const std::string &name)
    {
      for (const Shape &shape : all_shapes())
        if (shape.name == name)
          return shape;
      throw KeyError("Tank/Shape", "there is no shape '" + name + "'.");
    }
  } // namespace

  void add_shape(Shape shape)
  {
    for (const Shape &known : all_shapes())
      if (known.name == shape.name)
        throw std::invalid_argument("There is already a shape '" + shape.name + "'.");
    all_shapes().push_back(std::move(shape));
  }

  void TankParameters::declare(Deck &deck)
  {
    std::vector<std::string> names;
    for (const Shape &entry : all_shapes())
      names.push_back(entry.name);
    const Range size{1e-6, 1e8};

    deck.add_choice("Tank/Shape", shape, names,
                    "The shape of the liquid. A horizontal cylinder lies along y, and is a circle "
                    "in 2D.");
    deck.add_number("Tank/Length", length, size, "Extent in x [m].");
    deck.add_number("Tank/Width", width, size, "Extent in y [m].");
    deck.add_number("Tank/Depth", depth, size, "Still-water depth at the deepest point [m].");
    deck.add_number("Tank/Radius", radius, size, "Radius of a round tank [m].");
    deck.add_number("Tank/Obstacle radius", obstacle_radius, size,
                    "Radius of the cylinder inside a box or an annulus [m].");
    deck.add_point("Tank/Center", center,
                   "x, y of a built-in tank's middle or a contour's axis; x alone in 2D [m].");
    deck.add_integers("Tank/Cells", cells, 1, max_cells_per_direction,
                      "One number: about that many cells across the tank, the rest in proportion. "
                      "Or exact counts: nx, nz or nx, ny, nz for a box; per quarter turn, radial, "
                      "vertical for the upright round shapes.");
    deck.add_integer("Tank/Refinements", refinements, 0, 20, "Halve every cell this many times.");
    deck.add_integer("Tank/Adaptive refinements", adaptive_refinements, 0, 12,
                     "Rounds of halving the cells on which the lowest modes have most error, as at "
                     "the edge of a baffle. Needs Discretization/Basis = lagrange.");
    deck.add_number("Tank/Surface grading", grading, {1e-3, 1e3},
                    "Height of the bottom cell over that of the top cell, before refinements.");
    deck.add_choices("Tank/Periodic", periodic, {"none", "x", "y"},
                     "The directions in which a box repeats itself.");
    deck.add_formula("Tank/Bathymetry", bathymetry, {"x", "y"},
                     "The depth of a box as a formula of x, y, in place of Depth [m].");
    deck.add_file("Tank/Bathymetry file", bathymetry_file,
                  "The depth of a box as a profile, a grid, soundings, a matrix or an ESRI grid.");
    deck.add_number("Tank/Water level", water_level, {-1e8, 1e8},
                    "If set, the bathymetry holds bed heights, positive up, and the water stands "
                    "at this height [m].");
    deck.add_point("Tank/Bathymetry spacing", bathymetry_spacing,
                   "For a matrix of depths without coordinates: the step between its values, or "
                   "dx, dy; else 0 [m]. Rows run along x, and follow each other by dy.");
    deck.add_point("Tank/Bathymetry origin", bathymetry_origin,
                   "x, y of that matrix's first value [m].");
    deck.add_file("Tank/Mesh file", mesh_file,
                  "A Gmsh .msh file of the liquid. Its flat top is the free surface.");
    deck.add_file("Tank/Contour file", contour_file,
                  "A wall to turn about the z axis: columns r, z, or as their headings say, or the "
                  "four columns of SLOSH-ML.");
    deck.add_file(
      "Tank/Plan file", plan_file,
      "An outline to extrude to Depth or the bathymetry: a 2D Gmsh .msh file, or a table of x, y.");
    deck.add_file("Tank/CAD file", cad_file,
                  "The inside of a tank, as STEP, IGES or STL. A unit that the file states is "
                  "used, and else Mesh scale.");
    deck.add_number("Tank/Fill", fill, {1e-6, 1.},
                    "The share of a closed tank's volume that holds liquid, in place of Depth.");
    deck.add_number(
      "Tank/Mesh scale", mesh_scale, {1e-9, 1e6},
      "Metres per unit of a mesh, and of a contour, plan or CAD file that states no unit.");
    deck.add_choice(
      "Tank/Up axis", up_axis, up_axis_names(),
      "The axis of a mesh or CAD file that points up. The tank is turned to make it z.");
  }

  bool TankParameters::is_closed() const
  {
    return shape_named(shape).keys.count("Fill") > 0;
  }

  std::string why_not_closed(const std::string &shape)
  {
    std::vector<std::string> closed;
    for (const Shape &other : all_shapes())
      if (other.keys.count("Fill") > 0)
        closed.push_back(other.name);
    return "the shape '" + shape +
           "' has no top, and so no volume to fill a share of. These have: " + join(closed, ", ") +
           ".";
  }

  std::vector<std::string> TankParameters::unused_keys(const unsigned int dimension) const
  {
    std::set<std::string> used = shape_named(shape).keys;
    used.insert("Fill"); // It is refused where it cannot be used.
    if (dimension == 2)
      used.erase("Width");
    if (used.count("Bathymetry") > 0 && !(bathymetry.empty() && bathymetry_file.empty()))
      used.erase("Depth");
    else
      used.erase("Water level");
    if (bathymetry_file.empty())
      for (const char *key : {"Bathymetry spacing", "Bathymetry origin"})
        used.erase(key);

    std::set<std::string> unused;
    for (const Shape &other : all_shapes())
      for (const std::string &key : other.keys)
        if (used.count(key) == 0)
          unused.insert("Tank/" + key);
    return {unused.begin(), unused.end()};
  }

  std::string TankParameters::size_key() const
  {
    if (refinements > 0)
      return "Tank/Refinements";
    return shape == "mesh file" ? "Tank/Mesh file" : "Tank/Cells";
  }

  Tank make_tank(const TankParameters &parameters,
                 const unsigned int    dimension,
                 Log                  &log,
                 const MPI_Comm        communicator)
  {
    if (dimension != 2 && dimension != 3)
      throw KeyError("Dimension", "is " + std::to_string(dimension) + ", but must be 2 or 3.");
    const TankParameters checked = checked_copy(parameters);
    const Shape         &shape   = shape_named(checked.shape);
    if (dimension == 2 && !shape.exists_in_2d)
      throw KeyError("Tank/Shape", "'" + shape.name + "' needs Dimension = 3.");

    if (checked.fill && !checked.is_closed())
      throw KeyError("Tank/Fill", why_not_closed(checked.shape));

    TankBuilder builder(checked, dimension, log, communicator);
    shape.build(builder);
    builder.check_size();
    return std::move(builder.tank);
  }
} // namespace wave3d
