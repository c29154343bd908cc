#include <wave3d/base/parallel.h>
#include <wave3d/dynamics/surface_pressure.h>
#include <wave3d/input/deck.h>
#include <wave3d/input/formula_factors.h>

#include <deal.II/base/quadrature_lib.h>

#include <map>

namespace wave3d
{
  namespace
  {
    const std::string pressure_key = "Surface pressure/Formula";

    /// The numbers of a point's metric.
    constexpr std::size_t metric_size = 7;

    /// Stores tables of numbers one after another, and those that agree to rounding only once.
    struct SharedTables
    {
      /// Returns where the table starts.
      std::size_t add(const std::vector<double> &table)
      {
        double largest = 0.;
        for (const double value : table)
          largest = std::max(largest, std::abs(value));
        std::vector<long> key{std::ilogb(1.37 * largest)};
        for (const double value : table)
          key.push_back(std::lround(std::ldexp(value, 38 - key[0])));

        const auto [entry, is_new] = starts.try_emplace(std::move(key), values.size());
        if (is_new)
          values.insert(values.end(), table.begin(), table.end());
        return entry->second;
      }

      std::map<std::vector<long>, std::size_t> starts;
      std::vector<double>                      values;
    };
  } // namespace

  void SurfacePressureParameters::declare(Deck &deck)
  {
    deck.add_formula(pressure_key, formula, {"x", "y", "t"},
                     "A pressure on the free surface, as a formula of x, y, t: a ship, a "
                     "hovercraft or the weather [Pa].");
  }

  SurfacePressure::SurfacePressure(const SurfacePressureParameters &parameters,
                                   const Surface                   &surface,
                                   const double                     density,
                                   const MPI_Comm                   communicator)
    : surface_(surface)
    , density_(density)
    , communicator_(communicator)
  {
    const FormulaFactors factors =
      factor_formula(pressure_key, parameters.formula, {"x", "y", "t"});
    if (!factors.of_last.empty())
      of_time_.emplace(pressure_key, factors.of_last, std::vector<std::string>{"t"});
    if (!factors.of_all.empty())
      of_both_.emplace(pressure_key, factors.of_all, std::vector<std::string>{"x", "y", "t"});

    const auto [first, end] = surface.layout().is_split()
                                ? std::pair(std::size_t{0}, surface.n_faces())
                                : own_share(surface.n_faces(), communicator);
    const bool has_y        = surface.tank().dimension == 3;
    CellValues values(surface.function_space(),
                      dealii::QGauss<1>(surface.function_space().degree() + 1));

    SharedTables        all_shapes, all_metrics;
    std::vector<double> shapes, metrics;
    for (std::size_t f = first; f < end; ++f)
      {
        values.reinit(surface.faces()[f]);
        n_points_           = values.n_points();
        const std::size_t n = values.functions().size();
        shapes.resize(4 * n * n_points_);
        metrics.clear();
        for (std::size_t q = 0; q < n_points_; ++q)
          {
            places_.push_back({values.position(q)[0], has_y ? values.position(q)[1] : 0., 1.});
            metrics.push_back(values.weight(q));
            for (unsigned int d = 0; d < 6; ++d)
              metrics.push_back(values.weight(q) * values.to_gradient(q)[d / 3][d % 3]);
            std::copy_n(values.values_at(q).begin(), n, &shapes[4 * n * q]);
            for (std::size_t i = 0; i < n; ++i)
              {
                const Vector3 slopes = values.slopes(values.functions()[i], q);
                for (unsigned int d = 0; d < 3; ++d)
                  shapes[(4 * q + d + 1) * n + i] = slopes[d];
              }
          }
        faces_.push_back({f, all_shapes.add(shapes), all_metrics.add(metrics)});
      }
    shapes_  = all_shapes.values;
    metrics_ = all_metrics.values;
    places_.shrink_to_fit();

    together(communicator, [&] {
      const Formula of_place(pressure_key, factors.of_others.empty() ? "1" : factors.of_others,
                             {"x", "y"});
      for (Place &place : places_)
        place.factor = of_place({place.x, place.y}) / density;
    });
    if (of_both_)
      return;
    pattern_ = integrate(0., 1.);
    surface.solve_mass(pattern_->field = pattern_->load);
    places_ = std::vector<Place>();
  }

  void SurfacePressure::add_own_part(Integrals &integrals, const double of_time) const
  {
    const auto &[starts, unknowns] = surface_.face_unknowns();
    std::vector<double> local;
    auto                place = places_.begin();
    for (const OwnFace &face : faces_)
      {
        const std::size_t n = starts[face.number + 1] - starts[face.number];
        local.clear();
        for (std::size_t q = 0; q < n_points_; ++q)
          {
            const auto [x, y, of_place] = *place++;
            double value                = of_time * of_place;
            if (of_both_ && value != 0.)
              value *= (*of_both_)({x, y, integrals.time});

            // This also keeps the tails of a Gaussian from turning into slow, denormal numbers.
            if (std::abs(value) < 1e-25)
              continue;
            const double *metric = &metrics_[face.metrics + metric_size * q];
            const double *shapes = &shapes_[face.shapes + 4 * n * q];
            integrals.square += metric[0] * value * value;
            local.resize(3 * n);
            for (std::size_t i = 0; i < n; ++i)
              local[i] += value * metric[0] * shapes[i];
            for (unsigned int d = 0; d < 6; ++d)
              if (const double factor = value * metric[1 + d]; factor != 0.)
                for (std::size_t i = 0; i < n; ++i)
                  local[(1 + d / 3) * n + i] += factor * shapes[(1 + d % 3) * n + i];
          }
        for (std::size_t i = 0; i < n && !local.empty(); ++i)
          {
            const unsigned int unknown = unknowns[starts[face.number] + i];
            integrals.load[unknown] += local[i];
            integrals.slopes[0][unknown] += local[n + i];
            integrals.slopes[1][unknown] += local[2 * n + i];
          }
      }
  }

  SurfacePressure::Integrals SurfacePressure::integrate(const double time,
                                                        const double factor) const
  {
    const SurfaceVector zero = surface_.make_vector();
    Integrals           integrals{time, zero, {}, 0., {{zero, zero}}};
    together(communicator_, [&] { add_own_part(integrals, factor); });
    if (surface_.layout().is_split())
      surface_.layout().add_up(integrals.load);
    else
      sum_in_place(integrals.load.begin(), integrals.load.size(), communicator_);
    sum_in_place(&integrals.square, 1, communicator_);
    return integrals;
  }

  SurfacePressure::Integrals &SurfacePressure::at(const double time)
  {
    if (!of_time_ && !of_both_)
      return pattern_.value();

    // The end of one substep and the start of the next may differ by rounding.
    for (Integrals &known : latest_)
      if (std::abs(known.time - time) <= 1e-14 * std::abs(time))
        return known;

    const double factor = time_factor(time);
    if (latest_.size() == 2)
      latest_.pop_front();
    if (!pattern_)
      return latest_.emplace_back(integrate(time, factor));

    Integrals &scaled = latest_.emplace_back(*pattern_);
    scaled.time       = time;
    scaled.square *= factor * factor;
    for (SurfaceVector *vector :
         {&scaled.load, &scaled.field, &scaled.slopes[0], &scaled.slopes[1]})
      *vector *= factor;
    return scaled;
  }

  const SurfaceVector &SurfacePressure::field(const double time)
  {
    Integrals &integrals = at(time);
    if (integrals.field.size() == 0)
      surface_.solve_mass(integrals.field = integrals.load);
    return integrals.field;
  }

  double
  SurfacePressure::force(const unsigned int axis, const SurfaceVector &elevation, const double time)
  {
    return -density_ *
           dealii::Utilities::MPI::sum(at(time).slopes.at(axis) * elevation, communicator_);
  }
} // namespace wave3d
