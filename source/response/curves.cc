#include <wave3d/response/curves.h>

namespace wave3d::response
{
  namespace
  {
    /// A tilt turns gravity, which acts like an acceleration along a translation.
    struct Tilt
    {
      unsigned int translation;
      double       acceleration;
    };

    std::optional<Tilt> tilt_of(const unsigned int motion, const double gravity)
    {
      for (const unsigned int translation : {rigid::surge, rigid::sway})
        if (rigid::tipping(translation) == motion)
          return Tilt{translation, -rigid::tipping_sign(translation) * gravity};
      return std::nullopt;
    }
  } // namespace

  Curves::Curves(const ResponsePlan &plan, const CondensedTank &tank)
    : plan_(plan)
    , tank_(tank)
    , waves_(offset(plan.frequencies.size(), 0))
    , is_solved_(plan.frequencies.size())
  {
    steady_.fill(std::vector<double>(tank.n_quantities()));

    for (const unsigned int pattern : plan.patterns())
      if (pattern != wavemaker_drive)
        {
          steady_[pattern]                 = tank.of_acceleration(pattern);
          const std::vector<double> of_lid = tank.of_elevation(tank.lid(pattern));
          for (std::size_t i = 0; i < of_lid.size(); ++i)
            steady_[pattern][i] -= of_lid[i] / tank.gravity();
        }
  }

  std::size_t Curves::offset(const std::size_t frequency, const unsigned int pattern) const
  {
    return (frequency * n_drives + pattern) * tank_.n_quantities();
  }

  Complex *Curves::waves(const std::size_t frequency, const unsigned int pattern)
  {
    return &waves_.at(offset(frequency, pattern));
  }

  void Curves::set_waves(const unsigned int pattern, ComplexField elevation)
  {
    if (pattern != wavemaker_drive)
      elevation[0].add(-1. / tank_.gravity(), tank_.lid(pattern));
    elevations_.at(pattern) = std::move(elevation);
  }

  std::vector<double> Curves::saved() const
  {
    std::vector<double> values;
    for (std::size_t frequency = 0; frequency < is_solved_.size(); ++frequency)
      if (is_solved_[frequency])
        {
          values.push_back(frequency);
          for (std::size_t i = offset(frequency, 0); i < offset(frequency + 1, 0); ++i)
            values.insert(values.end(), {waves_[i].real(), waves_[i].imag()});
        }
    return values;
  }

  void Curves::restore(const std::vector<double> &values)
  {
    const std::size_t count = offset(1, 0);
    for (std::size_t first = 0; first + 2 * count < values.size(); first += 2 * count + 1)
      {
        const auto frequency     = static_cast<std::size_t>(values[first]);
        is_solved_.at(frequency) = true;
        for (std::size_t i = 0; i < count; ++i)
          waves_[offset(frequency, 0) + i] = {values[first + 1 + 2 * i], values[first + 2 + 2 * i]};
      }
  }

  template <typename Visitor>
  void Curves::for_each_part(const unsigned int drive,
                             const std::size_t  frequency,
                             const Visitor     &add) const
  {
    add(drive, drive == wavemaker_drive ? 1. : -std::pow(plan_.angular_frequency(frequency), 2));
    if (const auto tilt = tilt_of(drive, tank_.gravity()))
      add(tilt->translation, tilt->acceleration);
  }

  Complex Curves::unit_value(const unsigned int pattern,
                             const std::size_t  frequency,
                             const std::size_t  quantity) const
  {
    return steady_[pattern][quantity] + waves_[offset(frequency, pattern) + quantity];
  }

  Complex Curves::value(const unsigned int drive,
                        const std::size_t  frequency,
                        const std::size_t  quantity) const
  {
    Complex sum = 0.;
    for_each_part(drive, frequency, [&](const unsigned int pattern, const double factor) {
      sum += factor * unit_value(pattern, frequency, quantity);
    });
    return sum;
  }

  ComplexField Curves::elevation(const unsigned int drive) const
  {
    ComplexField sum{{tank_.surface().make_vector(), tank_.surface().make_vector()}};
    for_each_part(drive, 0, [&](const unsigned int pattern, const double factor) {
      add_multiple(sum, factor, elevations_[pattern]);
    });
    return sum;
  }

  Curves::Reaction Curves::reaction(const std::size_t frequency, const bool keeps_skew_part) const
  {
    const double omega = plan_.angular_frequency(frequency);
    Reaction     found{};
    for (unsigned int row = 0; row < n_rigid_motions; ++row)
      for (unsigned int column = 0; column < n_rigid_motions; ++column)
        {
          // The load less its static part is (w^2 mass - i w damping) times the displacement. Of a
          // tilt, that part is S^-1 M times the translation's, but for a term of the order of the
          // damping. That stems from the level which the damping lets slip, and could feed energy.
          Complex ratio = -unit_value(column, frequency, tank_.wall_load(row));
          if (const auto tilt = tilt_of(column, tank_.gravity()))
            ratio -= rigid::tipping_sign(tilt->translation) *
                     unit_value(tilt->translation, frequency, tank_.tilt_load(row));
          found.mass[row][column]    = ratio.real();
          found.damping[row][column] = -omega * ratio.imag();
        }

    for (RigidMatrix *matrix : {&found.mass, &found.damping})
      for (unsigned int row = 0; row < n_rigid_motions && !keeps_skew_part; ++row)
        for (unsigned int column = 0; column < row; ++column)
          (*matrix)[row][column] = (*matrix)[column][row] =
            ((*matrix)[row][column] + (*matrix)[column][row]) / 2.;
    return found;
  }

  RigidMatrix Curves::stiffness() const
  {
    // The weight and its moment, which are those of an upward acceleration g, turn with the tank.
    std::array<Vector3, 2> at_rest;
    for (unsigned int row = 0; row < n_rigid_motions; ++row)
      at_rest[row / 3][row % 3] = tank_.gravity() * steady_[rigid::heave][tank_.wall_load(row)];

    RigidMatrix matrix{};
    for (const unsigned int column : {rigid::roll, rigid::pitch, rigid::yaw})
      for (unsigned int row = 0; row < n_rigid_motions; ++row)
        {
          const unsigned int dimension = tank_.volume().tank().dimension;
          if (!exists_in(dimension, row) || !exists_in(dimension, column))
            continue;
          const Vector3 axis = Point::unit_vector(rigid::axis_of(column));
          double        load = cross_product_3d(axis, at_rest[row / 3])[row % 3];
          if (const auto tilt = tilt_of(column, tank_.gravity()))
            load += tilt->acceleration * steady_[tilt->translation][tank_.wall_load(row)];
          matrix[row][column] = 0. - load;
        }
    return matrix;
  }
} // namespace wave3d::response
