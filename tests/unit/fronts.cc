#include <wave3d/base/errors.h>
#include <wave3d/base/parallel.h>

#include <gtest/gtest.h>

#include <random>

#include "../../source/solvers/supernodal_factor.h"

namespace wave3d::tests::fronts
{
  /// Some separate graphs whose edges are mostly short, with a diagonal that outweighs the rest.
  LowerMatrix random_matrix(const unsigned int seed)
  {
    std::mt19937       random(seed);
    const unsigned int n_parts = 1 + seed % 3, n = 1 + seed * seed * 7, size = n_parts * n;

    std::vector<std::size_t>  starts{0};
    std::vector<unsigned int> neighbours;
    for (unsigned int node = 0; node < size; ++node)
      {
        for (const unsigned int step : {1U, 2U + static_cast<unsigned int>(random() % 5), 20U})
          if (node % n >= step)
            neighbours.push_back(node - step);
        starts.push_back(neighbours.size());
      }
    const std::vector<unsigned int> places = nested_dissection(starts, neighbours);

    std::vector<std::vector<unsigned int>> below(size);
    for (unsigned int node = 0; node < size; ++node)
      for (std::size_t k = starts[node]; k < starts[node + 1]; ++k)
        below[std::min(places[node], places[neighbours[k]])].push_back(
          std::max(places[node], places[neighbours[k]]));

    LowerMatrix matrix{{0}, {}, {}};
    for (unsigned int column = 0; column < size; ++column)
      {
        below[column].push_back(column);
        for (const unsigned int row : below[column])
          {
            matrix.rows.push_back(row);
            matrix.values.push_back(row == column ? 11. : -std::ldexp(random(), -32));
          }
        matrix.starts.push_back(matrix.rows.size());
      }
    return matrix;
  }

  TEST(FrontsTest, TheFactorSolvesAnyNumberOfLoads)
  {
    for (unsigned int seed = 0; seed < 12; ++seed)
      {
        const LowerMatrix  matrix = random_matrix(seed);
        const unsigned int size   = matrix.starts.size() - 1;
        FactorValues       values = factor_by_fronts(matrix, MPI_COMM_WORLD);
        if (!is_root(MPI_COMM_WORLD))
          continue;
        const SupernodalFactor shared(std::move(values));
        const SupernodalFactor alone(factor_by_fronts(matrix, MPI_COMM_SELF));

        for (const std::size_t count : {1, 3, 8})
          {
            const auto          solution = [](const std::size_t i) { return std::sin(i + 1.); };
            std::vector<double> x(size * count);
            for (std::size_t j = 0; j < size; ++j)
              for (std::size_t e = matrix.starts[j]; e < matrix.starts[j + 1]; ++e)
                for (std::size_t k = 0, i = matrix.rows[e]; k < count; ++k)
                  {
                    x[i * count + k] += matrix.values[e] * solution(j * count + k);
                    x[j * count + k] += i == j ? 0. : matrix.values[e] * solution(i * count + k);
                  }

            for (const SupernodalFactor *factor : {&shared, &alone})
              {
                std::vector<double> found = x;
                factor->forward(found.data(), size, count);
                factor->backward(found.data(), size, count);
                double error = 0.;
                for (std::size_t i = 0; i < found.size(); ++i)
                  error += std::abs(found[i] - solution(i));
                EXPECT_LT(error, 1e-14 * found.size()) << seed << ", " << count;
              }
          }
      }
  }

  TEST(FrontsTest, AllRanksHearOfAMatrixThatHasNoFactor)
  {
    const LowerMatrix sound = random_matrix(6);
    for (std::size_t column = 1; column < sound.starts.size(); column += 63)
      {
        LowerMatrix matrix                       = sound;
        matrix.values[matrix.starts[column] - 1] = -1.;
        EXPECT_THROW(factor_by_fronts(matrix, MPI_COMM_WORLD), RunError);
      }
  }
} // namespace wave3d::tests::fronts
