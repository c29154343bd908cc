#include "change_predictor.h"

namespace wave3d
{
  namespace
  {
    constexpr unsigned int longest_memory = 13;
  } // namespace

  ChangePredictor::ChangePredictor(const ColumnFields &fields, const double tolerance)
    : fields_(fields)
    , ridge_(std::max(0.01 * tolerance * tolerance, 3e-15))
  {
  }

  ColumnVector ChangePredictor::guess() const
  {
    std::vector<double> factors(latest_.size(), 1.);
    if (latest_.size() > 1)
      {
        factors.pop_back();
        for (unsigned int j = 0; j < factors.size(); ++j)
          factors[j] = products_(0, j + 1);
        factors = products_.solve(1, factors, ridge_);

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
    std::vector<double> products(latest_.size());
    for (unsigned int j = 0; j < products.size(); ++j)
      products[j] = fields_.weighted_product(vector, latest_[j], fields_.top());
    fields_.surface().layout().sum(products);
    products_.push(products);
  }
} // namespace wave3d
