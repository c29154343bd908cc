#include <wave3d/discretization/simplex_basis.h>
#include <wave3d/geometry/tank.h>

#include <algorithm>

namespace wave3d
{
  SimplexBasis::SimplexBasis(const unsigned int dimension, const unsigned int degree)
    : dimension_(dimension)
    , degree_(degree)
    , simplex_(dimension)
  {
    for_each_index({{degree + 1, dimension == 3 ? degree + 1 : 1, degree + 1}},
                   [&](const Indices &i) {
                     if (i[0] + i[1] + i[2] <= degree)
                       nodes_.push_back({{degree - i[0] - i[1] - i[2], i[0], i[1], i[2]}});
                   });
    for (unsigned int function = 0; function < size(); ++function)
      for (unsigned int corner = 0; corner < 4; ++corner)
        if (nodes_[function][corner] == 0)
          on_faces_[corner].push_back(function);
  }

  Point SimplexBasis::place_of(const unsigned int function) const
  {
    const Node &node = nodes_[function];
    return {1. * node[1] / degree_, dimension_ == 3 ? 1. * node[2] / degree_ : 0.5,
            1. * node[3] / degree_};
  }

  void SimplexBasis::tabulate(const Point                       &reference,
                              std::vector<double>               &values,
                              std::vector<dealii::Tensor<1, 3>> &slopes) const
  {
    // A function is a product of one factor for each corner, which vanishes on the planes of nodes
    // between its own node and the opposite face.
    const ReferenceSimplex::Weights weights = simplex_.barycentric(reference);
    for (const Node &node : nodes_)
      {
        ReferenceSimplex::Weights derivatives{};
        double                    value = 1.;
        for (unsigned int corner = 0; corner < 4; ++corner)
          for (unsigned int plane = 0; plane < node[corner]; ++plane)
            {
              const double factor = (degree_ * weights[corner] - plane) / (plane + 1.);
              for (double &derivative : derivatives)
                derivative *= factor;
              derivatives[corner] += value * degree_ / (plane + 1.);
              value *= factor;
            }
        values.push_back(value);
        slopes.push_back(simplex_.slopes(derivatives));
      }
  }

  std::vector<unsigned int> SimplexBasis::subdivision() const
  {
    // Freudenthal's rule: from any node, take one step from each corner to the next, in any order.
    // The steps 0 to 1, 1 to 2 and 2 to 3 are right-handed, so an odd order is turned over.
    std::vector<unsigned int> corners{0, 1, 2, 3}, order{0, 1, 2}, result;
    if (dimension_ == 2)
      std::tie(corners, order) =
        std::pair<std::vector<unsigned int>, std::vector<unsigned int>>({0, 1, 3}, {0, 1});

    for (unsigned int start = 0; start < size(); ++start)
      do
        {
          std::vector<unsigned int> path{start};
          Node                      node   = nodes_[start];
          bool                      is_odd = false;
          for (unsigned int k = 0; k < dimension_ && node[corners[order[k]]] > 0; ++k)
            {
              --node[corners[order[k]]];
              ++node[corners[order[k] + 1]];
              path.push_back(std::find(nodes_.begin(), nodes_.end(), node) - nodes_.begin());
              for (unsigned int earlier = 0; earlier < k; ++earlier)
                is_odd = is_odd != (order[earlier] > order[k]);
            }
          if (path.size() <= dimension_)
            continue;
          if (is_odd)
            std::swap(path[0], path[1]);
          result.insert(result.end(), path.begin(), path.end());
        }
      while (std::next_permutation(order.begin(), order.end()));
    return result;
  }
} // namespace wave3d
