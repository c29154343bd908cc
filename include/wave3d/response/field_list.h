#pragma once

#include <wave3d/discretization/surface_layout.h>

namespace wave3d::response
{
  /// Surface vectors side by side, so that BLAS works on all of them at once.
  class FieldList
  {
  public:
    /// The layout must outlive this.
    explicit FieldList(const SurfaceLayout &layout)
      : layout_(&layout)
    {
    }

    std::size_t size() const { return values_.size() / layout_->n_held(); }

    void append(const SurfaceVector &field)
    {
      values_.insert(values_.end(), field.begin(), field.end());
    }

    /// The product of each with a vector. Collective on a split surface.
    std::vector<double> products_with(SurfaceVector vector) const;

    /// Add a multiple of a combination of the first fields to a @p sum.
    void add_to(SurfaceVector &sum, double factor, const std::vector<double> &coefficients) const;

  private:
    const SurfaceLayout *layout_;
    std::vector<double>  values_;
  };
} // namespace wave3d::response
