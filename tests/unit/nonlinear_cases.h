#pragma once

#include <wave3d/base/log.h>

#include "case.h"

namespace wave3d::tests
{
  /// Small runs of the nonlinear theory with every shape and drive. Their size is the constant a.
  inline std::map<std::string, Keys> nonlinear_cases()
  {
    const Keys slice{"Constants=a = 1",
                     "Dimension=2",
                     "Tank/Length=2",
                     "Tank/Depth=0.5",
                     "Tank/Cells=24, 2",
                     "Discretization/Degree=3",
                     "Output/Gauges=-0.9; 0.3",
                     "Time/Step=0.01",
                     "Time/End=0.5",
                     "Output/Pressure sensors=-0.8, -0.2"};
    const Keys basin{"Constants=a = 1",        "Tank/Length=2",
                     "Tank/Width=1.5",         "Tank/Depth=0.5",
                     "Tank/Radius=1",          "Discretization/Degree=3",
                     "Output/Gauges=0.6, 0.4", "Time/Step=0.01",
                     "Time/End=0.3",           "Output/Pressure sensors=-0.7, 0.2, -0.2"};
    const Keys hump{"Initial state/Elevation=a * (0.08 * cos(pi * x) + 0.04 * sin(pi * x / 2))"};
    const Keys slope{"Tank/Bathymetry=0.5 + 0.1 * sin(x) + 0.05 * y"};
    const Keys in_plane{"Motion/Surge/Formula=a * 0.05 * (1 - cos(4 * t))",
                        "Motion/Heave/Formula=a * 0.05 * sin(6 * t)",
                        "Motion/Pitch/Formula=a * 0.1 * sin(3 * t)"};
    const Keys all_six =
      in_plane + Keys{"Motion/Sway/Formula=a * 0.04 * sin(5 * t)",
                      "Motion/Roll/Formula=a * 0.1 * sin(4 * t)",
                      "Motion/Yaw/Formula=a * 0.2 * sin(2 * t)", "Motion/Center=0.1, -0.2, 0.3"};
    const Keys paddle{"Wavemaker/Paddle/Formula=a * 0.04 * (1 - cos(5 * t))",
                      "Wavemaker/Period=0.6"};
    const Keys piston = paddle + Keys{"Wavemaker/Kind=piston"};

    return {
      {"hump over a seabed", slice + hump + slope},
      {"order 4", slice + hump + in_plane + Keys{"Time/Order=4", "Time/Step=0.025"}},
      {"shaken and damped",
       slice + slope + in_plane + Keys{"Fluid/Damping ratio=0.02", "Motion/Center=0.2, 0.1"}},
      {"piston", slice + piston},
      {"piston over a seabed in a moving tank", slice + piston + slope + in_plane},
      {"flap and beach",
       slice + paddle +
         Keys{"Wavemaker/Kind=flap", "Wavemaker/Hinge depth=0.3", "Beach/Length=0.9"}},
      {"quadratic elements",
       slice + hump + piston + Keys{"Discretization/Basis=lagrange", "Discretization/Degree=2"}},
      {"linear elements",
       slice + hump + in_plane + Keys{"Discretization/Degree=1", "Tank/Cells=96, 16"}},
      {"quintic splines", slice + hump +
                            Keys{"Discretization/Degree=5", "Tank/Periodic=x",
                                 "Initial state/Elevation=a * 0.08 * cos(pi * x)"}},
      {"box in six motions", basin + slope + all_six + Keys{"Tank/Cells=12, 9, 2"}},
      {"cylinder in six motions",
       basin + all_six + Keys{"Tank/Shape=upright cylinder", "Tank/Cells=5, 3, 2"}},
      {"annulus",
       basin + hump + Keys{"Tank/Shape=annulus", "Tank/Obstacle radius=0.4", "Tank/Cells=6, 3, 2"}},
      {"piston before a column",
       basin + piston + Keys{"Tank/Shape=box with cylinder", "Tank/Cells=6, 5, 2"}}};
  }

  /// The keys for the nonlinear theory at one size of those cases.
  inline Keys nonlinear(const double size = 1.)
  {
    return {"Theory=nonlinear", "Constants=a = " + brief(size)};
  }
} // namespace wave3d::tests
