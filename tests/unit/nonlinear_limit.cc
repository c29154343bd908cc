#include <gtest/gtest.h>

#include "nonlinear_cases.h"

namespace wave3d::tests
{
  namespace
  {
    Series energies_of(const Results &results, double Energy::*part)
    {
      Series series;
      for (const Energy &energy : results.energies)
        series.push_back(energy.*part);
      return series;
    }

    /// The largest difference in any column or energy, over the size of its kind.
    double difference(const Results &found, Results expected, const bool has_piston)
    {
      // The linear theory does not see that a piston covers a part of the bed.
      if (has_piston)
        for (const char *name : {"force_z", "moment_x", "moment_y"})
          expected.columns.erase(name);

      // The loads along a periodic tank are noise, so they count against the pressure on 1 m^2.
      const auto kind_of = [](const std::string &name) { return name[0] == 'm' ? 'f' : name[0]; };
      std::map<char, double> sizes{{'f', largest(expected.columns.at("p_1"))}};
      for (const auto &[name, series] : expected.columns)
        sizes[kind_of(name)] = std::max(sizes[kind_of(name)], largest(series));

      double     worst   = 0.;
      const auto compare = [&](const Series &first, const Series &second, const double size) {
        for (std::size_t i = 0; i < first.size(); ++i)
          if (const double share = std::abs(first[i] - second.at(i)) / size; !(share <= worst))
            worst = share;
      };
      for (const auto &[name, series] : expected.columns)
        compare(found.columns.at(name), series, sizes[kind_of(name)]);
      const double size = largest(energies_of(expected, &Energy::kinetic)) +
                          largest(energies_of(expected, &Energy::potential));
      for (const auto part :
           {&Energy::kinetic, &Energy::potential, &Energy::work, &Energy::dissipated})
        compare(energies_of(found, part), energies_of(expected, part), size);
      return worst;
    }
  } // namespace

  TEST(NonlinearLimitTest, SmallWavesTendToTheLinearRun)
  {
    for (const auto &[name, keys] : nonlinear_cases())
      {
        // The theories place the damping differently within a step.
        const bool is_damped  = name == "flap and beach" || name == "shaken and damped";
        const bool has_piston = std::count(keys.begin(), keys.end(), "Wavemaker/Kind=piston") > 0;
        const Keys small = keys + nonlinear(1e-6) + Keys{"Discretization/Short-wave damping=off"};
        EXPECT_LT(difference(run(small), run(small + Keys{"Theory=linear"}), has_piston),
                  is_damped ? 1e-3 : 1e-4)
          << name;
      }
  }

  TEST(NonlinearLimitTest, TheDifferenceIsInProportionToTheWaves)
  {
    const Keys keys = nonlinear_cases().at("piston over a seabed in a moving tank") +
                      Keys{"Discretization/Short-wave damping=on"};
    const auto at = [&](const double size) {
      return difference(run(keys + nonlinear(size)),
                        run(keys + nonlinear(size) + Keys{"Theory=linear"}), true);
    };
    EXPECT_NEAR(at(0.1) / at(0.05), 2., 0.1);
  }
} // namespace wave3d::tests
