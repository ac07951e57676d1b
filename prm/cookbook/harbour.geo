// The plan of harbour_3d.prm, in metres. After a change, renew its mesh with
//
//   gmsh -2 harbour.geo

// The shore, with a mole that juts out from the near side.
x[] = {0, 150, 150, 162, 162, 280, 280, 240, 0};
y[] = {0,   0,  45,  45,   0,   0,  60, 100, 100};
For i In {0:8}
  Point(i + 1) = {x[i], y[i], 0};
EndFor
For i In {1:9}
  Line(i) = {i, i % 9 + 1};
EndFor
Curve Loop(1) = {1:9};

// The floating tank. The water under a body is a surface of its own.
Point(10) = {215, 40, 0};
For i In {0:3}
  Point(11 + i) = {215 + 18 * Cos(i * Pi / 2), 40 + 18 * Sin(i * Pi / 2), 0};
EndFor
For i In {0:3}
  Circle(11 + i) = {11 + i, 10, 11 + (i + 1) % 4};
EndFor
Curve Loop(2) = {11:14};

Plane Surface(1) = {1, 2};
Plane Surface(2) = {2};
Physical Surface(1) = {1, 2};

// Quadrilaterals alone. Pontoon divides them further if the wave needs it.
Mesh.MeshSizeMin = 28;
Mesh.MeshSizeMax = 44;
Mesh.RecombineAll = 1;
Mesh.SubdivisionAlgorithm = 1;
Mesh.MshFileVersion = 2.2;
