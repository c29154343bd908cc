// A rectangle of 1 x 0.5 in the x-y plane with its surface at y = 0.5. No physical groups.
// gmsh -2 -format msh41 rectangle_tri.geo
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 1, 0.5};
MeshSize{PointsOf{Surface{1};}} = 0.2;
