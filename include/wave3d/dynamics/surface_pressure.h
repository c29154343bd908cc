#pragma once

#include <wave3d/discretization/surface.h>
#include <wave3d/input/formula.h>

#include <deque>

namespace wave3d
{
  class Deck;

  /// The deck's subsection Surface pressure.
  struct SurfacePressureParameters
  {
    std::string formula;

    void declare(Deck &deck);

    bool is_given() const { return !formula.empty(); }
  };

  /**
   * A pressure on the free surface, as P, which is that pressure over the density.
   *
   * The formula is evaluated at the Gauss points: once, if it is a pattern times a function of t,
   * and else at each time. The ranks share that work even on a whole surface, so all calls are
   * collective. Results for the last two times are kept, and a reference to one holds until two
   * others have been asked for.
   */
  class SurfacePressure
  {
  public:
    /// The surface must outlive this.
    SurfacePressure(const SurfacePressureParameters &parameters,
                    const Surface                   &surface,
                    double                           density,
                    MPI_Comm                         communicator);

    /// Whether it is more than one pattern times a function of time.
    bool changes_pattern() const { return of_both_.has_value(); }

    /// The formula's factors that depend on the time alone. Not collective.
    double time_factor(const double time) const { return of_time_ ? (*of_time_)({time}) : 1.; }

    /// The integrals of P against the basis.
    const SurfaceVector &load(const double time) { return at(time).load; }

    /// The projection of P.
    const SurfaceVector &field(double time);

    /// The integral of P^2.
    double square(const double time) { return at(time).square; }

    /// The liquid's force on what makes the pressure, along x or y: minus the integral of p grad
    /// eta.
    double force(unsigned int axis, const SurfaceVector &elevation, double time);

  private:
    struct Integrals
    {
      double        time;
      SurfaceVector load, field;
      double        square;

      /// This rank's part of the integrals of P against the basis's derivatives along x and y.
      std::array<SurfaceVector, 2> slopes;
    };

    struct Place
    {
      double x, y, factor;
    };

    /// A face that this rank integrates over, and where its shapes and its metrics start.
    struct OwnFace
    {
      std::size_t number, shapes, metrics;
    };

    Integrals &at(double time);

    /// Of the factors that depend on the place, with @p factor.
    Integrals integrate(double time, double factor) const;

    /// Add this rank's part. Not collective.
    void add_own_part(Integrals &integrals, double of_time) const;

    const Surface &surface_;
    /// The formula's factors, if it has such. Those of x and y alone are in places_.
    std::optional<Formula> of_time_, of_both_;

    double   density_;
    MPI_Comm communicator_;

    std::vector<OwnFace> faces_;
    std::vector<Place>   places_;
    unsigned int         n_points_ = 0;

    /**
     * For each point of a face: the functions' values and their three slopes, and the weight alone
     * and times the two rows that turn slopes into derivatives along x and y. Most faces have the
     * same, and share them.
     */
    std::vector<double> shapes_, metrics_;

    /// If the pressure is a pattern times a function of time, those of the pattern.
    std::optional<Integrals> pattern_;
    std::deque<Integrals>    latest_;
  };
} // namespace wave3d
