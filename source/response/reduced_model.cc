#include "reduced_model.h"

namespace wave3d::response
{
  namespace
  {
    /// Beyond so many fields the dense work outgrows that of solving each frequency on its own.
    constexpr std::size_t most_fields = 500;

    /// A mode counts as excited if it takes this share of the load's norm.
    constexpr double least_excitation = 3e-3;

    /// The finishing step of SplitMix64, which scatters neighbouring numbers.
    std::uint64_t scrambled(std::uint64_t bits)
    {
      bits = (bits + 1) * 0x9e3779b97f4a7c15U;
      bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
      bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
      return bits ^ (bits >> 31U);
    }

    double norm_of(const Complex *values, const std::size_t count)
    {
      double square = 0.;
      for (std::size_t i = 0; i < count; ++i)
        square += values[i].real() * values[i].real() + values[i].imag() * values[i].imag();
      return std::sqrt(square);
    }
  } // namespace

  Sketch::Sketch(const Surface &surface)
    : layout_(surface.layout())
  {
    for (const unsigned int i : layout_.owned())
      {
        const std::uint64_t bits   = scrambled(layout_.numbers()[i]);
        const double        weight = 0.5 + std::ldexp(bits >> 32U, -32);
        entries_.emplace_back(bits % size, ((bits >> 16U) % 2 == 0 ? weight : -weight) /
                                             std::sqrt(surface.mass().diag_element(i)));
      }
  }

  void Sketch::append(std::vector<double> &values, const SurfaceVector &load) const
  {
    std::vector<double> sums(size);
    for (std::size_t k = 0; k < entries_.size(); ++k)
      sums[entries_[k].first] += entries_[k].second * load[layout_.owned()[k]];
    layout_.sum(sums);
    values.insert(values.end(), sums.begin(), sums.end());
  }

  ReducedModel::ReducedModel(const CondensedTank         &tank,
                             const SurfaceTerms          &terms,
                             const Sketch                &sketch,
                             std::array<SurfaceVector, 2> loads,
                             const double                 least_load)
    : tank_(tank)
    , terms_(terms)
    , sketch_(sketch)
    , loads_(std::move(loads))
    , least_load_(least_load)
    , basis_(tank.surface().layout())
    , products_{{basis_, basis_, basis_}}
  {
    for (const SurfaceVector &load : loads_)
      sketch.append(load_sketches_, load);
  }

  std::vector<Complex> ReducedModel::image_of(const std::vector<Complex> &y) const
  {
    std::vector<Complex> image(3 * Sketch::size + 2 * tank_.n_quantities());
    for (std::size_t j = 0; j < y.size(); ++j)
      for (std::size_t i = 0; i < image.size(); ++i)
        image[i] += y[j] * images_[j][i];
    return image;
  }

  std::array<Complex, Sketch::size> ReducedModel::residual_of(const Complex               s,
                                                              const std::vector<Complex> &image,
                                                              const bool with_load) const
  {
    constexpr std::size_t  n = Sketch::size;
    std::array<Complex, n> residual;
    for (std::size_t i = 0; i < n; ++i)
      residual[i] = (with_load ? load_sketches_[i] + s * load_sketches_[n + i] : 0.) - image[i] -
                    s * (image[n + i] + s * image[2 * n + i]);
    return residual;
  }

  double ReducedModel::error_of(const Complex s, const std::vector<Complex> &image) const
  {
    constexpr std::size_t n    = Sketch::size;
    double                load = 0.;
    for (std::size_t i = 0; i < n; ++i)
      load += std::pow(load_sketches_[i], 2) + std::pow(s.imag() * load_sketches_[n + i], 2);

    // A load may be nothing but rounding, most of all at the frequency 0. And right at an undamped
    // resonance, rounding leaves a residual in proportion to the answer.
    const double slowest = std::sqrt(tank_.gravity() * response_shift(tank_.volume().tank()));
    const double scale   = std::sqrt(load) + (s.imag() + slowest) * least_load_ +
                         1e-4 * std::norm(s) * norm_of(&image[2 * n], n);
    const double size = norm_of(residual_of(s, image).data(), n);
    if (size == 0.)
      return 0.;
    return std::isfinite(size / scale) ? size / scale : std::numeric_limits<double>::max();
  }

  std::optional<SurfaceVector> ReducedModel::next_load(const double frequency,
                                                       const double tolerance)
  {
    const Complex              s(0., frequency);
    const std::vector<Complex> y = solver_.solve(system_, s), image = image_of(y);
    const double               error = error_of(s, image);

    // The residual is turned so that its real part is as large as it can be.
    Complex squares = 0.;
    for (const Complex value : residual_of(s, image))
      squares += value * value;
    std::vector<Complex> factors = y;
    factors.push_back(error > tolerance && error < 1e100 && !is_full_
                        ? std::polar(1., -std::arg(squares) / 2.)
                        : Complex());

    // Ranks might round differently, and must not part ways.
    const int status = MPI_Bcast(factors.data(), static_cast<int>(2 * factors.size()), MPI_DOUBLE,
                                 0, tank_.volume().communicator());
    AssertThrowMPI(status);
    Complex turn = factors.back();
    if (turn == 0.)
      return std::nullopt;

    SurfaceVector       residual = tank_.surface().make_vector();
    std::vector<double> parts(size());
    for (unsigned int t = 0; t < 3; ++t, turn *= s)
      {
        if (t < loads_.size())
          residual.add(turn.real(), loads_[t]);
        for (std::size_t j = 0; j < size(); ++j)
          parts[j] = (turn * factors[j]).real();
        products_[t].add_to(residual, -1., parts);
      }
    return residual;
  }

  void ReducedModel::add(const SurfaceVector &load, SurfaceVector answer, const double shift)
  {
    const Surface &surface = tank_.surface();
    SurfaceVector  flux    = load;
    flux.add(-shift, terms_.weighted(answer));
    tank_.remove_levels(answer);

    // What multiplies s^0 is carried along, since S cannot be applied again.
    SurfaceVector stiffness = terms_.drained(terms_.filtered(answer));
    stiffness.add(tank_.gravity(), flux);
    const double before = surface.mass_product(answer, answer);
    for (unsigned int pass = 0; pass < 2; ++pass)
      {
        const std::vector<double> parts = products_[2].products_with(answer);
        basis_.add_to(answer, -1., parts);
        products_[0].add_to(stiffness, -1., parts);
      }
    const double square = surface.mass_product(answer, answer);
    is_full_            = !(square > 1e-16 * before);
    if (is_full_)
      return;

    answer /= std::sqrt(square);
    stiffness /= std::sqrt(square);
    append(answer, {{stiffness, terms_.drained(answer) += terms_.penalized(answer),
                     terms_.weighted(answer)}});
    is_full_ = size() >= std::min<std::size_t>(most_fields, surface.layout().n_whole() - 1);
  }

  void ReducedModel::append(const SurfaceVector                &field,
                            const std::array<SurfaceVector, 3> &products)
  {
    const std::size_t last = size();
    basis_.append(field);
    std::vector<double> &image = images_.emplace_back();
    for (unsigned int t = 0; t < 3; ++t)
      {
        products_[t].append(products[t]);
        sketch_.append(image, products[t]);
      }
    for (const SurfaceVector &each : {field, terms_.filtered(field)})
      for (const double value : tank_.of_elevation(each))
        image.push_back(value);

    for (unsigned int t = 0; t < 2; ++t)
      {
        dealii::FullMatrix<double> grown(size(), size());
        for (std::size_t i = 0; i < last; ++i)
          std::copy_n(&system_.terms[t](i, 0), last, &grown(i, 0));
        const std::vector<double> row    = products_[t].products_with(field),
                                  column = basis_.products_with(products[t]);
        for (std::size_t j = 0; j <= last; ++j)
          {
            grown(last, j) = row[j];
            grown(j, last) = column[j];
          }
        system_.terms[t] = std::move(grown);
        system_.loads[t].push_back(tank_.surface().layout().dot(field, loads_[t]));
      }
    diagonal_.reset();
  }

  void ReducedModel::sweep(const std::vector<double> &frequencies, const Visitor &visit)
  {
    const std::size_t          n_quantities = tank_.n_quantities();
    std::vector<Complex>       image        = image_of({}), values(n_quantities);
    dealii::FullMatrix<double> images(size(), image.size());
    for (std::size_t j = 0; j < size(); ++j)
      std::copy(images_[j].begin(), images_[j].end(), &images(j, 0));
    if (size() > 0 && !diagonal_)
      diagonal_.emplace(system_);

    constexpr std::size_t      at_once = 64;
    dealii::FullMatrix<double> found;
    for (std::size_t f = 0; f < frequencies.size(); ++f)
      {
        if (diagonal_ && f % at_once == 0)
          {
            const std::size_t count = std::min(at_once, frequencies.size() - f);
            found.reinit(2 * count, image.size());
            diagonal_->solve({&frequencies[f], &frequencies[f] + count}).mmult(found, images);
          }
        for (std::size_t i = 0; i < image.size() && diagonal_; ++i)
          image[i] = {found(2 * (f % at_once), i), found(2 * (f % at_once) + 1, i)};

        const Complex  s(0., frequencies[f]);
        const Complex *of_potential = &image[3 * Sketch::size];
        for (std::size_t i = 0; i < n_quantities; ++i)
          values[i] = -(s * of_potential[i] + of_potential[n_quantities + i]) / tank_.gravity();
        visit(f, error_of(s, image), values);
      }
  }

  ComplexField ReducedModel::waves_at(const double frequency) const
  {
    const Complex              s(0., frequency);
    const std::vector<Complex> y = GrowingSolver().solve(system_, s);
    ComplexField        potential{{tank_.surface().make_vector(), tank_.surface().make_vector()}};
    std::vector<double> parts(size());
    for (unsigned int part = 0; part < 2; ++part)
      {
        for (std::size_t j = 0; j < size(); ++j)
          parts[j] = part == 0 ? y[j].real() : y[j].imag();
        basis_.add_to(potential[part], -1. / tank_.gravity(), parts);
      }
    return terms_.head_of(s, potential);
  }

  std::vector<Complex> ReducedModel::poles(const double highest) const
  {
    std::vector<Complex> found;
    if (!diagonal_)
      return found;
    for (const auto &[s, residue] : diagonal_->singularities(highest))
      {
        std::vector<Complex> load(size());
        for (std::size_t j = 0; j < size(); ++j)
          load[j] = system_.load(s, j);
        const double share =
          2. * std::abs(s) * norm_of(residue.data(), size()) /
          std::max(norm_of(load.data(), size()), 100. * std::abs(s) * least_load_);
        if (share < least_excitation)
          continue;

        const std::vector<Complex> image = image_of(residue);
        if (norm_of(residual_of(s, image, false).data(), Sketch::size) <
            1e-2 * std::norm(s) * norm_of(&image[2 * Sketch::size], Sketch::size))
          found.push_back(s);
      }
    return found;
  }
} // namespace wave3d::response
