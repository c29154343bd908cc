// A U-tube in the x-z plane: legs 0.1 wide at x = -0.5 and 0.5, a duct 0.1 high, surface at z = 0.
// gmsh -2 -format msh22 u_tube.geo
x[] = {-0.55, 0.55, 0.55, 0.45, 0.45, -0.45, -0.45, -0.55};
z[] = {-0.6, -0.6, 0, 0, -0.5, -0.5, 0, 0};
For i In {0:7}
  Point(i + 1) = {x[i], 0, z[i], 0.1};
EndFor
For i In {1:8}
  Line(i) = {i, i % 8 + 1};
EndFor
Curve Loop(1) = {1:8};
Plane Surface(1) = {1};
Physical Surface("liquid") = {1};
