// The inside of a road tanker with round ends and a weir across its middle. Lengths in mm.
// wave3d reads the STEP file that Gmsh saves from this script, never the script itself.
SetFactory("OpenCASCADE");

Cylinder(1) = {-1200, 0, 0, 2400, 0, 0, 700};
Sphere(2) = {-1200, 0, 0, 700};
Sphere(3) = {1200, 0, 0, 700};
BooleanUnion(4) = {Volume{1}; Delete;}{Volume{2, 3}; Delete;};

Box(5) = {-20, -800, -800, 40, 1600, 500};
BooleanDifference(6) = {Volume{4}; Delete;}{Volume{5}; Delete;};
Save "road_tanker.step";
