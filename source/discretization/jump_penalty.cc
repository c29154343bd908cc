#include <wave3d/discretization/jump_penalty.h>
#include <wave3d/geometry/surface_topology.h>
#include <wave3d/theory/airy_wave.h>

#include <deal.II/base/quadrature_lib.h>

#include "jump_weights.h"

namespace wave3d
{
  using dealii::FullMatrix;

  namespace
  {
    /**
     * The functions of a face as polynomials of x and y, in a frame along its middle lines.
     *
     * Derivatives along the coordinates of two cells cannot be compared unless both lie in one
     * smooth patch; those of these polynomials can. On a parallelogram or a straight triangle they
     * are the functions themselves, and on any other face their L2 projections.
     */
    class FacePolynomials
    {
    public:
      FacePolynomials(const Tank        &tank,
                      const Face        &face,
                      const CellValues  &values,
                      const unsigned int degree)
        : degree_(degree)
      {
        Point middle(0.5, 0.5, 0.5);
        middle[face.direction()]        = face.side();
        const auto [position, tangents] = tank.evaluate(face.cell, middle);
        middle_                         = position;

        dealii::Tensor<2, 3> frame;
        frame[2][2] = 1.;
        for (unsigned int d = 0; d < 2; ++d)
          {
            const unsigned int direction = (face.direction() + 1 + d) % 3;
            frame[d]                     = tangents[direction];
            sizes_[d] = tank.axis(face.cell.patch, direction).absent ? 1 : degree + 1;
          }
        to_frame_ = transpose(invert(frame));

        for_each_index({{sizes_[0], sizes_[1], 1}}, [&](const Indices &degrees) {
          if (!tank.has_simplices || degrees[0] + degrees[1] <= degree)
            products_.emplace_back(degrees[0], degrees[1]);
        });

        const unsigned int n = products_.size();
        FullMatrix<double> gram(n, n), moments(n, values.functions().size());
        for (unsigned int q = 0; q < values.n_points(); ++q)
          {
            const FullMatrix<double>   legendre = along_line(values.position(q), Vector3(), 0);
            const std::vector<double> &shapes   = values.values_at(q);
            for (unsigned int k = 0; k < n; ++k)
              {
                const double weighted = legendre(0, k) * values.weight(q);
                for (unsigned int l = 0; l < n; ++l)
                  gram(k, l) += weighted * legendre(0, l);
                for (unsigned int i = 0; i < shapes.size(); ++i)
                  moments(k, i) += weighted * shapes[i];
              }
            area_ += values.weight(q);
          }
        gram.gauss_jordan();
        coefficients_.reinit(n, moments.n());
        gram.mmult(coefficients_, moments);
      }

      double area() const { return area_; }

      /// Entry (j, i) is derivative j of function i at a position, along a vector.
      FullMatrix<double> derivatives(const Point &position, const Vector3 &direction) const
      {
        FullMatrix<double> result(degree_ + 1, coefficients_.n());
        along_line(position, direction, degree_).mmult(result, coefficients_);
        return result;
      }

    private:
      /// The same for the products of Legendre polynomials, by Leibniz's rule.
      FullMatrix<double>
      along_line(const Point &position, const Vector3 &direction, const unsigned int highest) const
      {
        const Vector3 at = to_frame_ * (position - middle_), rates = to_frame_ * direction;
        const auto    first  = legendre_derivatives(degree_, at[0] + 0.5);
        const auto    second = legendre_derivatives(degree_, at[1] + 0.5);

        FullMatrix<double> result(highest + 1, products_.size());
        for (unsigned int j = 0; j <= highest; ++j)
          for (unsigned int m = 0, binomial = 1; m <= j;
               binomial = binomial * (j - m) / (m + 1), ++m)
            {
              const double factor = binomial * std::pow(rates[0], m) * std::pow(rates[1], j - m);
              for (unsigned int k = 0; k < products_.size(); ++k)
                result(j, k) +=
                  factor * first[products_[k].first][m] * second[products_[k].second][j - m];
            }
        return result;
      }

      unsigned int                degree_;
      std::array<unsigned int, 2> sizes_{};
      Point                       middle_;
      dealii::Tensor<2, 3>        to_frame_;
      double                      area_ = 0.;
      FullMatrix<double>          coefficients_;

      /// The degrees along the two directions of the frame.
      std::vector<std::pair<unsigned int, unsigned int>> products_;
    };

    /// Where two faces meet. The first has the whole of its edge there, the second maybe half.
    struct Joint
    {
      std::array<SurfaceEdge, 2> edges;
      std::array<std::size_t, 2> faces;
      double                     start = 0., share = 1.;
      bool                       is_reversed = false;
    };

    std::vector<Joint> find_joints(const Surface &surface)
    {
      std::map<Cell, std::size_t> face_of;
      for (std::size_t f = 0; f < surface.faces().size(); ++f)
        face_of[surface.faces()[f].cell] = f;

      const SurfaceTopology topology(surface.tank());
      std::vector<Joint>    joints;
      for (std::size_t f = 0; f < surface.faces().size(); ++f)
        for (const SurfaceEdge &edge : topology.edges(surface.faces()[f]))
          if (auto other = topology.opposite(edge))
            {
              Cell &cell = other->face.cell;
              if (const auto found = face_of.find(cell); found != face_of.end())
                {
                  if (std::pair(f, edge.side) < std::pair(found->second, other->side))
                    joints.push_back({{{edge, *other}},
                                      {{f, found->second}},
                                      0.,
                                      1.,
                                      topology.is_reversed(edge, *other)});
                }
              else if (cell.level > 0 && face_of.count(cell.ancestor(1)) > 0)
                {
                  const double share = surface.tank().dimension == 3 ? 0.5 : 1.;
                  const double start = share * (cell.spans[other->along()] % 2);
                  cell               = cell.ancestor(1);
                  joints.push_back({{{edge, *other}}, {{f, face_of[cell]}}, start, share});
                }
            }
      return joints;
    }

    /// Integrates the weighted squares of the jumps over one joint after another.
    class JointMatrix
    {
    public:
      JointMatrix(const Surface &surface, const double gravity, const double seam_factor)
        : surface_(surface)
        , degree_(surface.function_space().degree())
        , has_triangles_(surface.tank().has_simplices && surface.tank().dimension == 3)
        , gravity_(gravity)
        , rule_(surface.tank().dimension == 3 ? degree_ + 1 : 1)
        , smooth_weights_(jump_weights(degree_, true))
        , kinked_weights_(jump_weights(degree_, false))
      {
        if (surface.function_space().is_smooth() && degree_ > 1)
          kinked_weights_[1] *= seam_factor;

        const Tank &tank = surface.tank();
        CellValues  values(surface.function_space(), dealii::QGauss<1>(degree_ + 2));
        polynomials_.reserve(surface.faces().size());
        for (std::size_t f = 0; f < surface.faces().size(); ++f)
          {
            values.reinit(surface.faces()[f]);
            polynomials_.emplace_back(tank, surface.faces()[f], values, degree_);
            if (f < surface.n_faces())
              mean_depth_ += polynomials_.back().area() * surface.soundings()[f].depth;
          }
        mean_depth_ = surface.layout().sum(mean_depth_) / surface.area();
      }

      /// The rows are the unknowns of the first face, then those of the second.
      FullMatrix<double> operator()(const Joint &joint) const
      {
        const Tank &tank      = surface_.tank();
        const bool  is_smooth = surface_.function_space().is_smooth() &&
                               joint.edges[0].face.cell.patch == joint.edges[1].face.cell.patch;
        const auto &weights = is_smooth ? smooth_weights_ : kinked_weights_;
        const auto  on_edge = [&](const unsigned int k, const double t) {
          return tank.evaluate(joint.edges[k].face.cell,
                                joint.edges[k].coordinates(k == 0 ? t
                                                           : joint.is_reversed
                                                             ? 1. - t
                                                             : joint.start + joint.share * t));
        };

        const double length = on_edge(0, 0.5).tangents[joint.edges[0].along()].norm();
        const double width  = (has_triangles_ ? 2. : 1.) *
                             std::min(polynomials_[joint.faces[0]].area(),
                                      polynomials_[joint.faces[1]].area() * joint.share) /
                             length;
        const double wavenumber = M_PI / width * (is_smooth ? 1 : degree_);
        double       depth      = 0.;
        for (const std::size_t f : joint.faces)
          depth += surface_.soundings()[f].felt_depth(wavenumber, mean_depth_) / 2.;
        const double frequency = angular_frequency(wavenumber, depth, gravity_);

        // One row for each point and derivative, holding the root of its weight times the jump.
        const unsigned int lowest = is_smooth ? degree_ : 1;
        FullMatrix<double> jumps;
        for (unsigned int q = 0; q < rule_.size(); ++q)
          {
            const std::array sides{on_edge(0, rule_.point(q)[0]), on_edge(1, rule_.point(q)[0])};
            const Vector3    tangent = sides[0].tangents[joint.edges[0].along()];
            const Vector3    across = Point(-tangent[1], tangent[0], 0.) * (width / tangent.norm());
            const auto first  = polynomials_[joint.faces[0]].derivatives(sides[0].position, across);
            const auto second = polynomials_[joint.faces[1]].derivatives(sides[1].position, across);
            if (q == 0)
              jumps.reinit(rule_.size() * (degree_ + 1 - lowest), first.n() + second.n());

            for (unsigned int j = lowest; j <= degree_; ++j)
              {
                const unsigned int row = (j - lowest) * rule_.size() + q;
                const double       root =
                  std::sqrt(frequency * weights[j] * width * tangent.norm() * rule_.weight(q));
                for (unsigned int i = 0; i < first.n(); ++i)
                  jumps(row, i) = root * first(j, i);
                for (unsigned int i = 0; i < second.n(); ++i)
                  jumps(row, first.n() + i) = -root * second(j, i);
              }
          }
        FullMatrix<double> matrix(jumps.n(), jumps.n());
        jumps.Tmmult(matrix, jumps);
        return matrix;
      }

    private:
      const Surface               &surface_;
      unsigned int                 degree_;
      bool                         has_triangles_;
      double                       gravity_;
      double                       mean_depth_ = 0.;
      dealii::QGauss<1>            rule_;
      std::vector<double>          smooth_weights_, kinked_weights_;
      std::vector<FacePolynomials> polynomials_;
    };
  } // namespace

  JumpPenalty::JumpPenalty(const Surface &surface, const double gravity, const double seam_factor)
  {
    const std::vector<Joint> joints = find_joints(surface);
    const UnknownLists      &faces  = surface.face_unknowns();
    UnknownLists             lists  = faces;
    for (const Joint &joint : joints)
      {
        for (const std::size_t f : joint.faces)
          lists.unknowns.insert(lists.unknowns.end(), faces.unknowns.begin() + faces.starts[f],
                                faces.unknowns.begin() + faces.starts[f + 1]);
        lists.starts.push_back(lists.unknowns.size());
      }
    lists.make_pattern(pattern, surface.n_unknowns());
    matrix.reinit(pattern);

    const JointMatrix joint_matrix(surface, gravity, seam_factor);
    auto              start = lists.starts.begin() + surface.faces().size();
    for (const Joint &joint : joints)
      {
        const std::vector<dealii::types::global_dof_index> rows(lists.unknowns.begin() + start[0],
                                                                lists.unknowns.begin() + start[1]);
        matrix.add(rows, joint_matrix(joint));
        ++start;
      }
  }
} // namespace wave3d
