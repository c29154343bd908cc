// Two separate rectangles of 1 x 0.5 in the x-y plane, 4 x 2 quadrilaterals each, surface at y = 0.
// gmsh -2 -format msh41 two_tanks.geo
SetFactory("OpenCASCADE");
Rectangle(1) = {-1.25, -0.5, 0, 1, 0.5};
Rectangle(2) = {0.25, -0.5, 0, 1, 0.5};
Transfinite Curve{1, 3, 5, 7} = 5;
Transfinite Curve{2, 4, 6, 8} = 3;
Transfinite Surface{1, 2};
Recombine Surface{1, 2};
Physical Surface("liquid") = {1, 2};
