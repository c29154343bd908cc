// The source of partitioned_*.msh and piece_*.msh, which are binary:
//   gmsh -3 -bin -part 3 -format msh22 (or msh41), and with -part_split for the pieces.
// All but piece_2.2.msh have -part_ghosts, and piece_4.1.msh has -part_no_topo.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 2, 1, 0.6};
Physical Volume(1) = {1};
Physical Surface("free surface", 2) = {6};
Mesh.MeshSizeMin = 0.9;
Mesh.MeshSizeMax = 0.9;
