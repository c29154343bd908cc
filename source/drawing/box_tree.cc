#include "box_tree.h"

#include <numeric>

namespace wave3d::drawing
{
  namespace
  {
    /// The tree is balanced, so a search has no more nodes waiting than a count has bits.
    using Stack = std::array<unsigned int, 64>;
  } // namespace

  BoxTree::BoxTree(const std::vector<Box> &boxes)
  {
    std::vector<unsigned int> items(boxes.size());
    std::iota(items.begin(), items.end(), 0U);
    nodes_.reserve(2 * items.size());
    if (!items.empty())
      build(boxes, items.data(), items.data() + items.size());
  }

  void BoxTree::build(const std::vector<Box> &boxes, unsigned int *first, unsigned int *end)
  {
    Box all, middles;
    for (const unsigned int *item = first; item != end; ++item)
      {
        all.add(boxes[*item].lower);
        all.add(boxes[*item].upper);
        middles.add(boxes[*item].middle());
      }
    const std::size_t node = nodes_.size();
    nodes_.push_back({all, *first, 0});
    if (end - first == 1)
      return;

    const Vec          spread = middles.extent();
    const unsigned int d      = spread.x == middles.size() ? 0 : spread.y == middles.size() ? 1 : 2;
    unsigned int      *half   = first + (end - first) / 2;
    std::nth_element(first, half, end, [&](const unsigned int a, const unsigned int b) {
      return std::pair(boxes[a].middle()[d], a) < std::pair(boxes[b].middle()[d], b);
    });
    build(boxes, first, half);
    nodes_[node].second_child = nodes_.size();
    build(boxes, half, end);
  }

  void BoxTree::for_each(const Box &box, const std::function<void(unsigned int)> &visit) const
  {
    Stack waiting{};
    for (unsigned int n = nodes_.empty() ? 0 : 1; n > 0;)
      {
        const unsigned int number = waiting[--n];
        const Node        &node   = nodes_[number];
        if (!node.box.meets(box))
          continue;
        if (node.second_child == 0)
          visit(node.item);
        else
          {
            waiting[n++] = node.second_child;
            waiting[n++] = number + 1;
          }
      }
  }

  double BoxTree::least(const Vec                                 &point,
                        double                                     limit,
                        const std::function<double(unsigned int)> &distance) const
  {
    Stack waiting{};
    for (unsigned int n = nodes_.empty() ? 0 : 1; n > 0;)
      {
        const unsigned int number = waiting[--n];
        const Node        &node   = nodes_[number];
        if (node.box.distance(point) >= limit)
          continue;
        if (node.second_child == 0)
          {
            limit = std::min(limit, distance(node.item));
            continue;
          }
        waiting[n++] = node.second_child;
        waiting[n++] = number + 1;
        if (nodes_[node.second_child].box.distance(point) < nodes_[number + 1].box.distance(point))
          std::swap(waiting[n - 1], waiting[n - 2]);
      }
    return limit;
  }

  std::vector<unsigned int> BoxTree::order() const
  {
    std::vector<unsigned int> items;
    for (const Node &node : nodes_)
      if (node.second_child == 0)
        items.push_back(node.item);
    return items;
  }
} // namespace wave3d::drawing
