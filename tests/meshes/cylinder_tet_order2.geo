// An upright cylinder of radius 0.5 and depth 0.5 with its surface at z = 0.
// gmsh -3 -order 2 -format msh22 cylinder_tet_order2.geo
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, -0.5, 0, 0, 0.5, 0.5};
Physical Volume("liquid") = {1};
Mesh.MeshSizeMin = 0.35;
Mesh.MeshSizeMax = 0.35;
