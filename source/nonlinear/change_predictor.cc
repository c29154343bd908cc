#include "change_predictor.h"

namespace wave3d
{
  namespace
  {
    constexpr unsigned int longest_memory = 13;
  } // namespace

  ChangePredictor::ChangePredictor(const ColumnFields &fields, const double tolerance)
    : fields_(fields)
    , ridge_(std::max<double>(1e-3 * tolerance * tolerance,
                              30. * std::numeric_limits<long double>::epsilon()))
  {
  }

  ColumnVector ChangePredictor::guess() const
  {
    std::vector<double> factors(latest_.size(), 1.);
    if (latest_.size() > 1)
      {
        std::vector<long double> latest(latest_.size() - 1);
        for (unsigned int j = 0; j < latest.size(); ++j)
          latest[j] = products_(0, j + 1);
        factors = products_.solve(1, latest, ridge_);

        // A series that has just begun, from next to nothing, says little about its growth.
        if (!(products_(0, 0) < 100. * products_(1, 1)))
          factors = {1.};
      }
    ColumnVector vector = fields_.make_vector();
    combine(vector, factors, latest_);
    return vector;
  }

  void ChangePredictor::learn(const ColumnVector &vector)
  {
    renew_front(latest_, longest_memory) = vector;

    // The vectors are so nearly dependent that their products need more digits than a double has.
    // For a fit of a few numbers, a part of the unknowns is enough.
    const std::vector<unsigned int> &owned  = fields_.surface().layout().owned();
    const std::size_t                stride = fields_.surface().layout().n_whole() > 2000 ? 7 : 1;
    std::vector<long double>         products(latest_.size());
    for (unsigned int j = 0; j < products.size(); ++j)
      for (const std::size_t start : {fields_.top(), fields_.elevation()})
        {
          const double *first = vector.begin() + start, *second = latest_[j].begin() + start;
          long double   sum = 0.;
          for (std::size_t k = 0; k < owned.size(); k += stride)
            sum += static_cast<long double>(first[owned[k]]) * second[owned[k]];
          products[j] +=
            (start == fields_.top() ? 1. : std::pow(fields_.elevation_weight(), 2)) * sum;
        }
    const int status =
      MPI_Allreduce(MPI_IN_PLACE, products.data(), products.size(), MPI_LONG_DOUBLE, MPI_SUM,
                    fields_.surface().layout().communicator());
    AssertThrowMPI(status);
    products_.push(products);
  }
} // namespace wave3d
