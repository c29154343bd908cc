// A box of 1000 x 600 x 500 mm with its surface at z = 2500 mm.
// gmsh -3 -format msh41 -bin box_tet_mm.geo
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 2000, 1000, 600, 500};
Physical Volume("liquid") = {1};
MeshSize{PointsOf{Volume{1};}} = 330;
