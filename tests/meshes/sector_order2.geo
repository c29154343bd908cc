// A quarter of an upright cylinder of radius 1 and depth 0.5, in two hexahedra and two prisms.
// gmsh -3 -order 2 -format msh41 -save_parametric sector_order2.geo
// gmsh -3 -order 2 -format msh22 -bin -save_parametric -setnumber serendipity 1 sector_order2.geo -o sector_serendipity.msh
DefineConstant[serendipity = 0];
Mesh.SecondOrderIncomplete = serendipity;
Point(1) = {0, 0, 0};
For i In {0:2}
  Point(2 + i) = {0.5 * Cos(i * Pi / 4), 0.5 * Sin(i * Pi / 4), 0};
  Point(5 + i) = {Cos(i * Pi / 4), Sin(i * Pi / 4), 0};
  Line(1 + i) = {1, 2 + i};
  Line(4 + i) = {2 + i, 5 + i};
EndFor
For i In {0:1}
  Circle(7 + i) = {2 + i, 1, 3 + i};
  Circle(9 + i) = {5 + i, 1, 6 + i};
  Curve Loop(1 + i) = {1 + i, 7 + i, -(2 + i)};
  Curve Loop(3 + i) = {4 + i, 9 + i, -(5 + i), -(7 + i)};
  Plane Surface(1 + i) = {1 + i};
  Plane Surface(3 + i) = {3 + i};
EndFor
Transfinite Curve{1:10} = 2;
Transfinite Surface{1:4};
Recombine Surface{3, 4};
Extrude{0, 0, -0.5}{Surface{1:4}; Layers{1}; Recombine;}
Physical Volume("liquid") = {1:4};
