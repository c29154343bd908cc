// The liquid in a box with a baffle that stands on the bottom, across its middle. Lengths in m.
// Make the mesh with: gmsh -3 baffled_tank.geo
SetFactory("OpenCASCADE");

length = 2;
width = 1;
depth = 0.8;
baffle_thickness = 0.04;
baffle_height = 0.5;

// The top of the liquid, at z = 0, becomes the free surface.
Box(1) = {-length / 2, -width / 2, -depth, length, width, depth};
Box(2) = {-baffle_thickness / 2, -width / 2, -depth, baffle_thickness, width, baffle_height};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
Physical Volume("liquid") = {3};

// The flow is fastest around the edge of the baffle, so the cells are smallest there.
MeshSize{PointsOf{Volume{3};}} = 0.3;
edge_height = baffle_height - depth;
MeshSize{Point In BoundingBox{-length, -width, edge_height - 1e-3, length, width, edge_height + 1e-3}} = 0.14;
