#pragma once

#include <deque>
#include <vector>

namespace wave3d
{
  /// This rank's rows of a few vectors, stored for quick products. No call is collective.
  class VectorBasis
  {
  public:
    using Coefficients = std::vector<double>;

    /// It has room for @p capacity vectors, and makes more if it must.
    VectorBasis(unsigned int n_rows, unsigned int capacity);

    unsigned int size() const { return size_; }
    unsigned int capacity() const { return capacity_; }

    void append(const double *vector);

    /// This rank's part of the products of all vectors with another.
    Coefficients products(const double *vector) const;

    /// vector += factor times a combination, which may leave out the last vectors.
    void add_to(double *vector, double factor, const Coefficients &coefficients) const;

    /// Replace the vectors by some combinations, whose coefficients come one after another.
    void replace_by(const std::vector<double> &combinations);

    /**
     * Orthonormal combinations of @p size vectors that span the @p wanted ones, for replace_by().
     * Those are rewritten in terms of these.
     */
    static std::vector<double> span_of(std::deque<Coefficients> &wanted, unsigned int size);

  private:
    int                 n_rows_, capacity_, size_ = 0;
    std::vector<double> values_; ///< one vector after another
  };
} // namespace wave3d
