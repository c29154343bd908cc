#include <wave3d/dynamics/zone_loads.h>

#include <deal.II/base/quadrature_lib.h>

#include <map>

namespace wave3d
{
  namespace
  {
    /**
     * The places along x at which the target is summed. On a grid of cells they are the distinct x
     * of the quadrature points. On an unstructured mesh no two of those agree, so there they are
     * Chebyshev points on panels of the shortest wavelength, between which it is interpolated.
     */
    class Stations
    {
    public:
      Stations(std::vector<double> points, const WaveZone &zone)
        : places(std::move(points))
        , start_(zone.start)
        , slack_(1e-12 * (zone.length + std::abs(zone.start)))
      {
        std::sort(places.begin(), places.end());
        places.erase(std::unique(places.begin(), places.end(),
                                 [&](const double a, const double b) { return b - a <= slack_; }),
                     places.end());

        double n_panels = 1.;
        for (const WaveTerm &term : zone.terms)
          n_panels = std::max(n_panels, std::ceil(term.wavenumber * zone.length / (2. * M_PI)));

        // Interpolation couples an unknown with more stations, so it must save many to pay.
        if (static_cast<double>(places.size()) <= 4. * n_panels * panel_size)
          return;

        panel_length_ = zone.length / n_panels;
        places.resize(static_cast<std::size_t>(n_panels) * panel_size);
        for (std::size_t i = 0; i < places.size(); ++i)
          {
            const std::size_t panel = i / panel_size;
            const double      angle = M_PI * (i % panel_size + 0.5) / panel_size;
            places[i] = start_ + panel_length_ * (panel + (1. - std::cos(angle)) / 2.);
          }
      }

      /// The first station that the value at @p x needs, and the shares of it and the next ones.
      unsigned int find(const double x, std::vector<double> &shares) const
      {
        if (panel_length_ == 0.)
          {
            shares.assign(1, 1.);
            return std::upper_bound(places.begin(), places.end(), x) - places.begin() - 1;
          }

        const std::size_t first =
          std::min(static_cast<std::size_t>(std::max(0., x - start_) / panel_length_) * panel_size,
                   places.size() - panel_size);
        shares.assign(panel_size, 1.);
        for (std::size_t i = 0; i < panel_size; ++i)
          for (std::size_t j = 0; j < panel_size; ++j)
            if (j != i)
              shares[i] *= (x - places[first + j]) / (places[first + i] - places[first + j]);
        return first;
      }

      std::vector<double> places;

    private:
      /// So many points interpolate one wavelength to about 1e-10.
      static constexpr std::size_t panel_size = 16;

      double start_, slack_, panel_length_ = 0.;
    };
  } // namespace

  ZoneLoads::ZoneLoads(const Surface &surface, const WaveZone &zone)
    : zone_(zone)
    , n_unknowns_(surface.n_unknowns())
  {
    // The rim's faces are taken too, which completes the owned unknowns without a message.
    const FunctionSpace     &space = surface.function_space();
    CellValues               values(space, dealii::QGauss<1>(space.degree() + 1));
    std::vector<std::size_t> faces;
    std::vector<double>      points;
    for (std::size_t f = 0; f < surface.faces().size(); ++f)
      {
        values.reinit(surface.faces()[f]);
        const std::size_t n_before = points.size();
        for (unsigned int q = 0; q < values.n_points(); ++q)
          if (zone.rate(values.position(q)[0]) > 0.)
            points.push_back(values.position(q)[0]);
        if (points.size() > n_before)
          faces.push_back(f);
      }
    const Stations stations(std::move(points), zone);

    std::vector<std::map<unsigned int, std::array<double, 2>>> rows(n_unknowns_);
    std::vector<double>                                        shares;
    const UnknownLists                                        &lists = surface.face_unknowns();
    for (const std::size_t f : faces)
      {
        values.reinit(surface.faces()[f]);
        for (unsigned int q = 0; q < values.n_points(); ++q)
          {
            const double rate = zone.rate(values.position(q)[0]);
            if (rate == 0.)
              continue;
            const unsigned int         first  = stations.find(values.position(q)[0], shares);
            const std::vector<double> &shapes = values.values_at(q);
            for (unsigned int i = 0; i < shapes.size(); ++i)
              for (unsigned int s = 0; s < shares.size(); ++s)
                {
                  const double weight = rate * values.weight(q) * shapes[i] * shares[s];
                  auto        &sums   = rows[lists.unknowns[lists.starts[f] + i]][first + s];
                  sums[0] += weight;
                  sums[1] += weight * rate;
                }
          }
      }
    for (unsigned int unknown = 0; unknown < n_unknowns_; ++unknown)
      for (const auto &[station, sums] : rows[unknown])
        entries_.push_back({unknown, station, sums[0], sums[1]});

    n_stations_ = stations.places.size();
    for (const WaveTerm &term : zone.terms)
      for (const double x : stations.places)
        {
          cosines_.push_back(std::cos(term.wavenumber * (x - zone.start)));
          sines_.push_back(std::sin(term.wavenumber * (x - zone.start)));
        }
  }

  void ZoneLoads::at(const double time, SurfaceVector &elevation, SurfaceVector &potential) const
  {
    integrate(time, &Entry::weight, elevation, potential);
  }

  void ZoneLoads::with_squared_rate(const double   time,
                                    SurfaceVector &elevation,
                                    SurfaceVector &potential) const
  {
    integrate(time, &Entry::squared_weight, elevation, potential);
  }

  void ZoneLoads::integrate(const double time,
                            double Entry::*potential_weight,
                            SurfaceVector &elevation,
                            SurfaceVector &potential) const
  {
    elevation.reinit(n_unknowns_);
    potential.reinit(n_unknowns_);
    if (entries_.empty())
      return;

    const double        ramp = zone_.ramp(time);
    std::vector<double> eta(n_stations_);
    std::vector<double> phi(n_stations_, -ramp * zone_.drift * (time - zone_.ramp_time / 2.));
    for (std::size_t j = 0; j < zone_.terms.size(); ++j)
      {
        const WaveTerm &term  = zone_.terms[j];
        const double    angle = term.frequency * time + term.phase;
        const double    c = ramp * std::cos(angle), s = ramp * std::sin(angle);
        const double    a = term.elevation, b = term.potential;
        const double   *cosines = &cosines_[j * n_stations_], *sines = &sines_[j * n_stations_];
        for (std::size_t i = 0; i < n_stations_; ++i)
          {
            eta[i] += a * (cosines[i] * c + sines[i] * s);
            phi[i] += b * (sines[i] * c - cosines[i] * s);
          }
      }

    for (const Entry &entry : entries_)
      {
        elevation[entry.unknown] += entry.weight * eta[entry.station];
        potential[entry.unknown] += entry.*potential_weight * phi[entry.station];
      }
  }
} // namespace wave3d
