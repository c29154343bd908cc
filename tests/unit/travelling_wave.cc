#include <wave3d/analysis/simulation.h>
#include <wave3d/output/airy_comparison.h>

#include <gtest/gtest.h>

#include <fstream>

#include "case.h"

namespace wave3d::tests
{
  namespace
  {
    constexpr double exact_period = 0.80030761, amplitude = 0.01;

    Keys channel(const std::string &basis, const double degree, const double cells)
    {
      return {"Dimension=2",
              "Tank/Periodic=x",
              key("Tank/Cells", cells),
              "Discretization/Basis=" + basis,
              key("Discretization/Degree", degree),
              key("Initial state/Wave amplitude", amplitude),
              "Output/Gauges=0"};
    }

    Keys
    periods(const double count, const double steps_per_period, const double period = exact_period)
    {
      return {key("Time/Step", period / steps_per_period), key("Time/End", count * period)};
    }

    double measured_period(const Results &results)
    {
      PeriodMeter meter;
      for (unsigned int i = 0; i < results.times.size(); ++i)
        meter.add(results.times[i], results.columns.at("eta_1")[i]);
      return meter.period();
    }
  } // namespace

  TEST(TravellingWaveTest, MatchesTheReferenceTable)
  {
    std::ifstream table(WAVE3D_SOURCE_DIR "/tests/reference/travelling_wave.csv");
    std::string   line;
    std::getline(table, line);
    unsigned int n_rows = 0;
    for (; std::getline(table, line); ++n_rows)
      {
        SCOPED_TRACE(line);
        const std::vector<std::string> cells = dealii::Utilities::split_string_list(line);
        const auto    number = [&](const unsigned int i) { return std::stod(cells[i]); };
        const Results results =
          run(channel(cells[0], number(1), number(2)) + periods(10, number(3)) +
              Keys{"Discretization/Formulation=" + cells[4]});
        EXPECT_NEAR(measured_period(results) / exact_period - 1., number(5),
                    std::max(0.02 * std::abs(number(5)), 2e-6));

        const double wave_energy = 1000. * 9.81 * amplitude * amplitude / 2.;
        const auto [least, most] = std::minmax_element(
          results.energies.begin(), results.energies.end(),
          [](const Energy &a, const Energy &b) { return a.total() < b.total(); });
        EXPECT_NEAR(results.energies[0].total() / wave_energy, number(6), 2e-6);
        EXPECT_NEAR((most->total() - least->total()) / wave_energy, number(7),
                    0.02 * number(7) + 1e-11);
      }
    EXPECT_EQ(n_rows, 32U);
  }

  TEST(TravellingWaveTest, HasTheReferenceErrorsAfterOnePeriod)
  {
    struct Row
    {
      std::string basis;
      double      degree, cells, gradient, potential, elevation, energy_norm;
    };
    for (const Row &row : std::vector<Row>{{"lagrange", 1, 8, 6.25e-3, 1.44e-3, 1.21e-3, 0.810},
                                           {"lagrange", 1, 16, 2.68e-3, 3.60e-4, 2.92e-4, 0.203},
                                           {"nurbs", 2, 8, 5.37e-4, 3.27e-5, 2.62e-5, 1.85e-2},
                                           {"nurbs", 2, 16, 1.29e-4, 3.29e-6, 2.63e-6, 1.86e-3},
                                           {"nurbs", 3, 8, 6.19e-5, 3.92e-6, 3.14e-6, 2.21e-3},
                                           {"nurbs", 3, 16, 7.42e-6, 2.72e-7, 2.18e-7, 1.54e-4}})
      {
        const Case given(channel(row.basis, row.degree, row.cells) + periods(1, 1000));
        Simulation simulation(given.problem);
        for (simulation.start(given.problem.initial_state); !simulation.is_finished();)
          simulation.advance();

        const AiryError error(simulation.model().volume, simulation.volume_fields().potential,
                              simulation.state(), *given.problem.airy_wave, simulation.time());
        EXPECT_NEAR(error.gradient / row.gradient, 1., 0.03);
        EXPECT_NEAR(error.surface_potential / row.potential, 1., 0.03);
        EXPECT_NEAR(error.elevation / row.elevation, 1., 0.03);
        EXPECT_NEAR(error.energy_norm(exact_period / 1000., 9.81) / row.energy_norm, 1., 0.03);
      }
  }

  TEST(TravellingWaveTest, SixCubicSplinesGiveThePeriodWithinFifteenThousandthsOfAPerCent)
  {
    const Results results = run(channel("nurbs", 3, 6) + periods(10, 200));
    EXPECT_NEAR(measured_period(results) / exact_period, 1., 1.5e-4);
  }

  TEST(TravellingWaveTest, HasThePhaseSpeedOfTheoryAtEveryDepth)
  {
    for (const double kh : {0.1, 0.3, 1., 2., 4., 8., 12.})
      {
        const double  depth   = kh / (2. * M_PI);
        const double  period  = 2. * M_PI / std::sqrt(9.81 * 2. * M_PI * std::tanh(kh));
        const Results results = run(channel("nurbs", 3, 8) + periods(10, 400, period) +
                                    Keys{"Tank/Cells=8, 8", key("Tank/Depth", depth)});
        EXPECT_NEAR(period / measured_period(results), 1., 1e-4) << "kH = " << kh;
      }
  }

  TEST(TravellingWaveTest, ConvergesInTimeAtTheOrderAskedFor)
  {
    for (const double order : {2., 4.})
      {
        // Differences between runs leave out the error in space. The pitch tests the forcing too.
        Series ends;
        for (const double steps : {40., 80., 160.})
          {
            const Results results =
              run({"Dimension=2", "Tank/Cells=2", key("Time/Order", order),
                   "Initial state/Elevation=0.01 * sin(pi * x)", "Output/Gauges=0.5",
                   "Motion/Pitch/Formula=0.01 * sin(3 * t)", "Fluid/Damping ratio=0.05",
                   key("Time/Step", 0.5 / steps), "Time/End=0.5"});
            EXPECT_LE(results.energy_drift(), 1e-11);
            ends.push_back(results.columns.at("eta_1").back());
          }
        EXPECT_NEAR(std::log2((ends[0] - ends[1]) / (ends[1] - ends[2])), order, 0.05);
      }
  }
} // namespace wave3d::tests
