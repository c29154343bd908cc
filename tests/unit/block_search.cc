#include <wave3d/analysis/model.h>

#include <gtest/gtest.h>

#include <sstream>

#include "../../source/solvers/block_lanczos.h"
#include "case.h"
#include "scratch_folder.h"

namespace wave3d::tests
{
  namespace
  {
    /// The modes must have these wavenumbers, at a depth of 0.5 m.
    void expect_wavenumbers(const Keys        &keys,
                            const unsigned int count,
                            const Series      &expected,
                            const bool         by_blocks)
    {
      for (const std::string method : {"direct", "condensed"})
        {
          SCOPED_TRACE(method);
          const Case            given(keys + Keys{"Analysis=modes", "Solver/Method=" + method});
          const LaplaceSystem   system(given.problem);
          const SurfaceResponse response(*system.method, 1e-11);
          EXPECT_EQ(search_in_blocks(response, count).has_value(), by_blocks);

          const std::vector<Eigenmode> modes = lowest_eigenmodes(response, count);
          ASSERT_EQ(modes.size(), expected.size());
          for (unsigned int n = 0; n < modes.size(); ++n)
            EXPECT_NEAR(modes[n].eigenvalue / (expected[n] * std::tanh(expected[n] / 2.)), 1., 1e-4)
              << n;
        }
    }

    /// A row of separate tanks, all alike and of two triangles each.
    std::string equal_tanks(const unsigned int count)
    {
      std::ostringstream text;
      text << "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" << 4 * count << '\n';
      for (unsigned int node = 0; node < 4 * count; ++node)
        text << node + 1 << ' ' << 2 * (node / 4) + node % 2 << ' ' << 0.5 * (node % 4 > 1)
             << " 0\n";
      text << "$EndNodes\n$Elements\n" << 2 * count << '\n';
      for (unsigned int cell = 0; cell < 2 * count; ++cell)
        {
          const unsigned int first = 4 * (cell / 2) + cell % 2;
          text << cell + 1 << " 2 0 " << first + 1 << ' ' << first + 2 << ' ' << first + 3 << '\n';
        }
      return text.str() + "$EndElements\n";
    }
  } // namespace

  TEST(BlockSearchTest, FindsBothModesOfEachPairInASquare)
  {
    expect_wavenumbers({"Tank/Cells=16, 16, 3", "Tank/Depth=0.5", "Discretization/Degree=3"}, 4,
                       {M_PI, M_PI, M_SQRT2 * M_PI, 2. * M_PI, 2. * M_PI}, true);
  }

  TEST(BlockSearchTest, FindsEveryCopyOrGivesWay)
  {
    const ScratchFolder folder;
    for (const unsigned int n_tanks : {7, 10})
      {
        const std::filesystem::path file = folder.write("tanks.msh", equal_tanks(n_tanks));
        expect_wavenumbers({"Dimension=2", "Tank/Shape=mesh file",
                            "Tank/Mesh file=" + file.string(), "Discretization/Basis=simplex",
                            "Discretization/Degree=3", "Tank/Refinements=4"},
                           3, Series(n_tanks, M_PI), n_tanks < 8);
      }
  }
} // namespace wave3d::tests
