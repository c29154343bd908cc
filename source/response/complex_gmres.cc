#include "complex_gmres.h"

#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/base/parallel.h>

#include <array>

namespace wave3d::response
{
  namespace
  {
    using Scalar = std::complex<double>;

    constexpr unsigned int restart_length = 60, most_iterations = 1200;

    // The products are spelt out, since those of std::complex check each result for NaN.
    Scalar
    inner_product(const ComplexVector &a, const ComplexVector &b, const MPI_Comm communicator)
    {
      std::array<double, 2> sums{};
      for (std::size_t i = 0; i < a.size(); ++i)
        {
          sums[0] += a[i].real() * b[i].real() + a[i].imag() * b[i].imag();
          sums[1] += a[i].real() * b[i].imag() - a[i].imag() * b[i].real();
        }
      sum_in_place(sums.data(), sums.size(), communicator);
      return {sums[0], sums[1]};
    }

    void add_scaled(ComplexVector &sum, const Scalar factor, const ComplexVector &other)
    {
      for (std::size_t i = 0; i < sum.size(); ++i)
        sum[i] += Scalar(factor.real() * other[i].real() - factor.imag() * other[i].imag(),
                         factor.real() * other[i].imag() + factor.imag() * other[i].real());
    }

    double normalize(ComplexVector &vector, const MPI_Comm communicator)
    {
      const double norm = std::sqrt(inner_product(vector, vector, communicator).real());
      for (Scalar &entry : vector)
        entry *= norm > 0. ? 1. / norm : 0.;
      return norm;
    }

    /// The least-squares problem of a Hessenberg matrix, kept triangular by Givens's rotations.
    class LeastSquares
    {
    public:
      explicit LeastSquares(const double norm)
        : load_{norm}
      {
      }

      /// Add a column, and return the norm of the residual.
      double add(ComplexVector column)
      {
        const std::size_t last = columns_.size();
        for (std::size_t i = 0; i < last; ++i)
          rotate(i, column);
        const double length = std::hypot(std::abs(column[last]), std::abs(column[last + 1]));
        rotations_.push_back({{column[last] / length, column[last + 1] / length}});
        rotate(last, column);
        load_.emplace_back();
        rotate(last, load_);
        columns_.push_back(std::move(column));
        return std::abs(load_.back());
      }

      ComplexVector solution() const
      {
        ComplexVector y(load_.begin(), load_.end() - 1);
        for (std::size_t j = y.size(); j-- > 0;)
          {
            y[j] /= columns_[j][j];
            for (std::size_t i = 0; i < j; ++i)
              y[i] -= columns_[j][i] * y[j];
          }
        return y;
      }

    private:
      void rotate(const std::size_t i, ComplexVector &vector) const
      {
        const auto [c, s]  = rotations_[i];
        const Scalar upper = vector[i], lower = vector[i + 1];
        vector[i]     = std::conj(c) * upper + std::conj(s) * lower;
        vector[i + 1] = c * lower - s * upper;
      }

      ComplexVector                      load_;
      std::vector<ComplexVector>         columns_;
      std::vector<std::array<Scalar, 2>> rotations_;
    };
  } // namespace

  unsigned int solve_gmres(const ComplexOperator &matrix,
                           const ComplexOperator &preconditioner,
                           ComplexVector         &x,
                           const ComplexVector   &b,
                           const double           tolerance,
                           const MPI_Comm         communicator)
  {
    x.assign(b.size(), 0.);
    const double size       = std::sqrt(inner_product(b, b, communicator).real());
    double       norm       = size;
    unsigned int iterations = 0;
    while (!(norm <= tolerance * size))
      {
        if (iterations >= most_iterations || !std::isfinite(norm))
          throw RunError("the complex solver did not converge: after " +
                         std::to_string(iterations) + " iterations its relative residual is " +
                         brief(norm / size, 2) +
                         ". Try a larger Solver/Tolerance, or Solver/Method = direct.");

        std::vector<ComplexVector> basis{b}, directions;
        if (iterations > 0)
          add_scaled(basis[0], -1., matrix(x));
        norm = normalize(basis[0], communicator);
        LeastSquares problem(norm);
        for (; directions.size() < restart_length && norm > tolerance * size; ++iterations)
          {
            directions.push_back(preconditioner(basis.back()));
            ComplexVector image = matrix(directions.back()), column;
            for (const ComplexVector &known : basis)
              {
                column.push_back(inner_product(known, image, communicator));
                add_scaled(image, -column.back(), known);
              }
            column.emplace_back(normalize(image, communicator));
            basis.push_back(std::move(image));
            norm = problem.add(std::move(column));
          }

        const ComplexVector y = problem.solution();
        for (std::size_t j = 0; j < y.size(); ++j)
          add_scaled(x, y[j], directions[j]);
      }
    return iterations;
  }
} // namespace wave3d::response
