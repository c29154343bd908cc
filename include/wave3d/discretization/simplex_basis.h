#pragma once

#include <wave3d/geometry/simplex_chart.h>

namespace wave3d
{
  /// Lagrange's polynomials of one degree on the ReferenceSimplex, with evenly spaced nodes.
  class SimplexBasis
  {
  public:
    /// The barycentric coordinates of a node, times the degree.
    using Node = std::array<unsigned int, 4>;

    SimplexBasis(unsigned int dimension, unsigned int degree);

    unsigned int             degree() const { return degree_; }
    unsigned int             size() const { return nodes_.size(); }
    const std::vector<Node> &nodes() const { return nodes_; }
    const ReferenceSimplex  &simplex() const { return simplex_; }

    /// The reference coordinates of a function's node.
    Point place_of(unsigned int function) const;

    /// The functions that are nonzero on a face of the collapsed cube.
    const std::vector<unsigned int> &on_face(const unsigned int face) const
    {
      return on_faces_[ReferenceSimplex::opposite_corner(face)];
    }

    /// Append the values of all functions at a point, and their derivatives.
    void tabulate(const Point                       &reference,
                  std::vector<double>               &values,
                  std::vector<dealii::Tensor<1, 3>> &slopes) const;

    /// The corners of the small simplices between the nodes, right-handed, one after another.
    std::vector<unsigned int> subdivision() const;

  private:
    unsigned int                             dimension_, degree_;
    ReferenceSimplex                         simplex_;
    std::vector<Node>                        nodes_;
    std::array<std::vector<unsigned int>, 4> on_faces_;
  };
} // namespace wave3d
