#include "column_modes.h"

#include "vertical_modes.h"

namespace wave3d
{
  using dealii::FullMatrix;

  namespace
  {
    /// Depths that differ by less than this share need no modes of their own.
    constexpr double finest_depth_range = 0.01;

    /// The tables of all depths together have about so many entries for each term, at the most.
    constexpr double most_table_entries = 1e5;

    /// Give each mode the sign that it has at the depth before.
    void align(FullMatrix<double>       &modes,
               const FullMatrix<double> &before,
               const FullMatrix<double> &mass)
    {
      FullMatrix<double> weighted(modes.m(), modes.n());
      mass.mmult(weighted, before);
      for (unsigned int j = 0; j < modes.n(); ++j)
        {
          double product = 0.;
          for (unsigned int k = 0; k < modes.m(); ++k)
            product += modes(k, j) * weighted(k, j);
          for (unsigned int k = 0; k < modes.m() && product < 0.; ++k)
            modes(k, j) = -modes(k, j);
        }
    }
  } // namespace

  ColumnModes::ColumnModes(const Surface      &plan,
                           const PlanMatrices &matrices,
                           const double        shift,
                           const bool          with_mass,
                           const unsigned int  stride)
    : plan_(plan)
    , stride_(stride)
    , width_(padded(matrices.vertical.n_layers()))
    , n_terms_(matrices.n_terms)
    , n_entries_(matrices.vertical.n_layers() + (with_mass ? 1 : 0))
    , depth_of_(plan.n_unknowns())
  {
    const auto         vertical = matrices.vertical_factors(std::isinf(shift) ? 0. : shift);
    VerticalMatrices   layers   = matrices.vertical;
    FullMatrix<double> before;
    for (const double depth : classify(matrices))
      {
        layers.mean_depth        = depth;
        FullMatrix<double> modes = vertical_modes(layers, shift);
        if (!before.empty())
          align(modes, before, layers.vertical_mass);
        before    = modes;
        n_sheets_ = modes.n() + (with_mass ? 1 : 0);
        depths_.push_back(make_depth(modes, vertical));
        if (!with_mass)
          continue;

        // Over a flat bottom M is the depth times the plan's second term, and else it is the last.
        const bool         is_flat = n_terms_ == PlanMatrices::n_flat_terms;
        const unsigned int layer = n_entries_ - 1, sheet = n_sheets_ - 1;
        Depth             &tables                 = depths_.back();
        tables.to_sheets[layer * stride_ + sheet] = tables.to_layers[sheet * stride_ + layer] = 1.;
        tables.products[((n_terms_ - 1) * n_entries_ + layer) * stride_ + sheet] =
          is_flat ? depth : 1.;
      }
  }

  std::vector<double> ColumnModes::classify(const PlanMatrices &matrices)
  {
    if (n_terms_ == PlanMatrices::n_flat_terms)
      return {matrices.vertical.mean_depth};

    std::vector<double> logarithms(plan_.n_unknowns(), std::log(matrices.vertical.mean_depth));
    for (unsigned int row = 0; row < plan_.n_unknowns(); ++row)
      if (plan_.is_complete(row))
        logarithms[row] = std::log(matrices.depth_at(row));
    const auto [least, most] = std::minmax_element(logarithms.begin(), logarithms.end());
    const double lowest = -plan_.layout().max(-*least), range = plan_.layout().max(*most) - lowest;

    const unsigned int count =
      1. + std::min(range / finest_depth_range, most_table_entries / (n_entries_ * stride_ + 100.));
    for (unsigned int row = 0; row < plan_.n_unknowns() && count > 1; ++row)
      depth_of_[row] = std::min((logarithms[row] - lowest) / range * count, count - 1.);

    std::vector<double> middles(count);
    for (unsigned int i = 0; i < count; ++i)
      middles[i] = std::exp(lowest + (i + 0.5) * range / count);
    return middles;
  }

  ColumnModes::Depth ColumnModes::make_depth(const FullMatrix<double>              &modes,
                                             const std::vector<FullMatrix<double>> &vertical) const
  {
    const std::size_t  size = std::size_t{n_entries_} * stride_;
    Depth              depth{std::vector<double>(size), std::vector<double>(size),
                std::vector<double>(n_terms_ * size)};
    FullMatrix<double> product(modes.m(), modes.n());
    for (unsigned int t = 0; t < n_terms_; ++t)
      {
        vertical[t].mmult(product, modes);
        for (unsigned int k = 0; k < modes.m(); ++k)
          for (unsigned int sheet = 0; sheet < modes.n(); ++sheet)
            {
              const unsigned int mode              = modes.n() - 1 - sheet;
              depth.to_sheets[k * stride_ + sheet] = depth.to_layers[sheet * stride_ + k] =
                modes(k, mode);
              depth.products[t * size + k * stride_ + sheet] = product(k, mode);
            }
      }
    return depth;
  }

  const Lanes *ColumnModes::factors(const unsigned int row,
                                    const unsigned int column,
                                    const unsigned int first) const
  {
    const std::array<unsigned int, 3> key{{depth_of_[row], depth_of_[column], first}};
    if (last_key_ == key)
      return last_;

    last_key_              = key;
    const double *modes    = &depths_[key[0]].to_sheets[first];
    const double *products = &depths_[key[1]].products[first];
    for (unsigned int t = 0; t < n_terms_; ++t)
      {
        Lanes sum{};
        for (unsigned int k = 0; k < n_entries_; ++k)
          sum +=
            load_lanes(modes + k * stride_) * load_lanes(products + (t * n_entries_ + k) * stride_);
        last_[t] = sum;
      }
    return last_;
  }

  void ColumnModes::transform(std::vector<double> &columns,
                              std::vector<double> Depth::*matrix,
                              const unsigned int          n_rows) const
  {
    // A sheet for M that has its lanes to itself stays as it is.
    const std::size_t   stride = stride_, width = width_;
    const unsigned int  n = std::min(n_rows, width_);
    std::vector<double> before(width);
    for (const unsigned int row : plan_.layout().owned())
      {
        const double *entries = (depths_[depth_of_[row]].*matrix).data();
        double       *column  = &columns[row * stride];
        const double *source  = column;
        if (width > n_lanes)
          {
            for (unsigned int first = 0; first < width; first += n_lanes)
              store_lanes(&before[first], load_lanes(column + first));
            source = before.data();
          }
        for (unsigned int first = 0; first < width; first += n_lanes)
          {
            Lanes sum{};
            for (unsigned int k = 0; k < n; ++k)
              sum += source[k] * load_lanes(entries + k * stride + first);
            store_lanes(column + first, sum);
          }
      }
  }

  void ColumnModes::to_sheets(std::vector<double> &columns) const
  {
    transform(columns, &Depth::to_sheets, n_entries_);
  }

  void ColumnModes::to_layers(std::vector<double> &columns) const
  {
    transform(columns, &Depth::to_layers, n_sheets_);
  }
} // namespace wave3d
