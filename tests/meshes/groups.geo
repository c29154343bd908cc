// A tank 2 long, 1 wide and 0.5 deep whose far end is in two groups, of which one has no name.
// gmsh -3 -format msh41 groups.geo -o groups_3d.msh
// gmsh -2 -format msh22 -setnumber flat 1 groups.geo -o groups_2d.msh
SetFactory("OpenCASCADE");
DefineConstant[flat = 0];
If (flat)
  Rectangle(1) = {0, -0.5, 0, 2, 0.5};
  Physical Surface("liquid") = {1};
  Physical Curve("far end") = {2};
  Physical Curve("top") = {3};
  Physical Curve(7) = {1, 2};
Else
  Box(1) = {0, 0, -0.5, 2, 1, 0.5};
  Physical Volume("liquid") = {1};
  Physical Surface("far end") = {2};
  Physical Surface("top") = {6};
  Physical Surface(7) = {2, 5};
EndIf
Mesh.MeshSizeMin = 1;
Mesh.MeshSizeMax = 1;
