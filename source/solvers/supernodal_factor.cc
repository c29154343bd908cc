#include "supernodal_factor.h"

#include <algorithm>

#include "dense_kernels.h"

namespace wave3d
{
  SupernodalFactor::SupernodalFactor(FactorValues factor)
    : factor_(std::move(factor))
  {
    const Supernodes &nodes = factor_.nodes;
    for (unsigned int s = 0; s < nodes.size(); ++s)
      blocks_.push_back({nodes.firsts[s], nodes.width(s), nodes.height(s), nodes.rows_of(s),
                         factor_.values.get() + factor_.starts[s]});
  }

  void SupernodalFactor::forward(double *x, const unsigned int end, const std::size_t count) const
  {
    for (const Block &block : blocks_)
      {
        if (block.first >= end)
          return;
        const std::size_t width = std::min(block.width, end - block.first),
                          below = block.height - width;
        double *own             = x + block.first * count;
        if (std::all_of(own, own + width * count, [](const double value) { return value == 0.; }))
          continue;

        dense::substitute(own, block.values, width, block.height, false, count);
        work_.assign(below * count, 0.);
        dense::add_product(work_.data(), 1., block.values + width, below, width, block.height,
                           false, own, count);
        for (std::size_t i = 0; i < below; ++i)
          for (std::size_t k = 0; k < count; ++k)
            x[block.rows[width + i] * count + k] -= work_[i * count + k];
      }
  }

  std::vector<bool> SupernodalFactor::blocks_for(const std::vector<unsigned int> &unknowns) const
  {
    std::vector<bool> is_needed(factor_.nodes.firsts.back()), result;
    for (const unsigned int unknown : unknowns)
      is_needed[unknown] = true;
    for (const Block &block : blocks_)
      {
        result.push_back(std::any_of(block.rows, block.rows + block.width,
                                     [&](const unsigned int row) { return is_needed[row]; }));
        for (std::size_t i = block.width; result.back() && i < block.height; ++i)
          is_needed[block.rows[i]] = true;
      }
    return result;
  }

  void SupernodalFactor::backward(double                  *x,
                                  const unsigned int       end,
                                  const std::size_t        count,
                                  const std::vector<bool> &blocks) const
  {
    for (std::size_t b = blocks_.size(); b-- > 0;)
      {
        const Block &block = blocks_[b];
        if (block.first >= end || (!blocks.empty() && !blocks[b]))
          continue;
        const std::size_t width = std::min(block.width, end - block.first),
                          below = block.height - width;
        work_.resize(below * count);
        for (std::size_t i = 0; i < below; ++i)
          for (std::size_t k = 0; k < count; ++k)
            work_[i * count + k] = x[block.rows[width + i] * count + k];
        double *own = x + block.first * count;
        dense::add_product(own, -1., block.values + width, below, width, block.height, true,
                           work_.data(), count);
        dense::substitute(own, block.values, width, block.height, true, count);
      }
  }

  std::vector<double> SupernodalFactor::corner(const unsigned int first) const
  {
    const std::size_t   n = factor_.nodes.firsts.back() - first;
    std::vector<double> result(n * n);
    for (const Block &block : blocks_)
      for (std::size_t j = 0; j < block.width; ++j)
        for (std::size_t i = j; block.first + j >= first && i < block.height; ++i)
          result[(block.first + j - first) * n + block.rows[i] - first] =
            block.values[j * block.height + i];
    return result;
  }
} // namespace wave3d
