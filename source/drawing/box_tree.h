#pragma once

#include <functional>
#include <vector>

#include "vec.h"

namespace wave3d::drawing
{
  /// Finds among many items, each known by its number and its box, those near a place.
  class BoxTree
  {
  public:
    BoxTree() = default;
    explicit BoxTree(const std::vector<Box> &boxes);

    /// The tree of the boxes around each of some segments or triangles.
    template <typename Item>
    static BoxTree of(const std::vector<Item> &items)
    {
      std::vector<Box> boxes;
      boxes.reserve(items.size());
      for (const Item &item : items)
        boxes.push_back(Box::around(item));
      return BoxTree(boxes);
    }

    /// Visit the items whose boxes meet @p box.
    void for_each(const Box &box, const std::function<void(unsigned int)> &visit) const;

    /**
     * The least of @p limit and of distance(item) over all items. That must be no less than the
     * distance from @p point to the item's box.
     */
    double least(const Vec                                 &point,
                 double                                     limit,
                 const std::function<double(unsigned int)> &distance) const;

    /// All items, in an order that keeps neighbors together.
    std::vector<unsigned int> order() const;

  private:
    /// A leaf has an item. The first child of any other node follows it.
    struct Node
    {
      Box          box;
      unsigned int item = 0, second_child = 0;
    };

    void build(const std::vector<Box> &boxes, unsigned int *first, unsigned int *end);

    std::vector<Node> nodes_;
  };
} // namespace wave3d::drawing
