#include "column_laplacian.h"

#include <wave3d/base/lanes.h>

namespace wave3d
{
  namespace
  {
    std::unique_ptr<Surface> split_plan_for(const Volume &volume)
    {
      if (volume.surface().layout().is_split() ||
          dealii::Utilities::MPI::n_mpi_processes(volume.communicator()) == 1)
        return nullptr;
      return std::make_unique<Surface>(volume.space(), volume.share());
    }

    /**
     * One row of each plan matrix times @p n_blocks Lanes of layers. sums[t * stride] gets term t.
     * The counts are constants so that all sums stay in registers.
     */
    template <unsigned int n_terms, unsigned int n_blocks>
    void multiply_row(const PlanMatrices &matrices,
                      const unsigned int  row,
                      const double       *layers,
                      const std::size_t   stride,
                      double             *sums)
    {
      Lanes      partial[n_terms][n_blocks] = {};
      const auto add                        = [&](const std::size_t column, const std::size_t entry,
                           const bool is_mirrored) {
        Lanes sources[n_blocks];
        for (unsigned int b = 0; b < n_blocks; ++b)
          sources[b] = load_lanes(layers + column * stride + b * n_lanes);
        const double *values = matrices.values.data() + entry * n_terms;
        for (unsigned int t = 0; t < n_terms; ++t)
          for (unsigned int b = 0; b < n_blocks; ++b)
            partial[t][b] += values[is_mirrored ? PlanMatrices::transposed(t) : t] * sources[b];
      };
      for (std::size_t e = matrices.lower.starts[row + 1]; e-- > matrices.lower.starts[row];)
        add(matrices.lower.columns[e], e, false);
      for (std::size_t e = matrices.upper.starts[row + 1]; e-- > matrices.upper.starts[row];)
        add(matrices.upper.columns[e], matrices.mirrors[e], true);

      for (unsigned int t = 0; t < n_terms; ++t)
        for (unsigned int b = 0; b < n_blocks; ++b)
          store_lanes(sums + t * stride + b * n_lanes, partial[t][b]);
    }
  } // namespace

  ColumnLaplacian::ColumnLaplacian(const Volume &volume)
    : volume_(volume)
    , own_plan_(split_plan_for(volume))
    , matrices_(plan())
    , places_(places_in_columns(volume, plan(), stride()))
    , argument_(make_columns())
    , product_(make_columns())
  {
    Assert(places_.size() == plan().layout().owned().size() * n_layers(),
           dealii::ExcMessage("A rank owns a part of a column."));
  }

  unsigned int ColumnLaplacian::stride() const
  {
    return padded(n_layers());
  }

  std::vector<double> ColumnLaplacian::make_columns() const
  {
    return std::vector<double>(std::size_t{plan().n_unknowns()} * stride());
  }

  void ColumnLaplacian::to_columns(std::vector<double> &columns, const VolumeVector &field) const
  {
    const double *value = field.begin();
    for (const unsigned int place : places_)
      columns[place] = *value++;
  }

  void ColumnLaplacian::from_columns(VolumeVector &field, const std::vector<double> &columns) const
  {
    double *value = field.begin();
    for (const unsigned int place : places_)
      *value++ = columns[place];
  }

  std::vector<double> ColumnLaplacian::packed_factors(const double shift) const
  {
    const auto          factors = matrices_.vertical_factors(shift);
    std::vector<double> packed(n_layers() * factors.size() * stride());
    for_each_index({{n_layers(), matrices_.n_terms, n_layers()}}, [&](const Indices &at) {
      const auto [row, term, column]                            = at;
      packed[(column * factors.size() + term) * stride() + row] = factors[term](row, column);
    });
    return packed;
  }

  template <unsigned int n_terms>
  void ColumnLaplacian::apply_to_columns(const std::vector<double> &factors) const
  {
    const std::size_t   stride = this->stride();
    const unsigned int  band = volume_.function_space().degree(), n_layers = this->n_layers();
    std::vector<double> sums(n_terms * stride);

    // Backwards, so that the mirror images of a row's entries have just been read and are in the
    // cache.
    const std::vector<unsigned int> &owned = plan().layout().owned();
    for (auto next = owned.rbegin(); next != owned.rend(); ++next)
      {
        const unsigned int row   = *next;
        unsigned int       first = 0;
        for (; first + n_lanes < stride; first += 2 * n_lanes)
          multiply_row<n_terms, 2>(matrices_, row, &argument_[first], stride, &sums[first]);
        if (first < stride)
          multiply_row<n_terms, 1>(matrices_, row, &argument_[first], stride, &sums[first]);

        // The vertical factors are banded.
        for (first = 0; first < stride; first += n_lanes)
          {
            Lanes partial[n_terms] = {};
            for (unsigned int k = first - std::min(first, band);
                 k < std::min(first + n_lanes + band, n_layers); ++k)
              for (unsigned int t = 0; t < n_terms; ++t)
                partial[t] +=
                  sums[t * stride + k] * load_lanes(&factors[(k * n_terms + t) * stride + first]);
            for (unsigned int t = 1; t < n_terms; ++t)
              partial[0] += partial[t];
            store_lanes(&product_[row * stride + first], partial[0]);
          }
      }
  }

  void ColumnLaplacian::apply(VolumeVector              &product,
                              const VolumeVector        &field,
                              const std::vector<double> &factors) const
  {
    to_columns(argument_, field);
    plan().layout().update_ghosts(argument_.data(), n_layers(), stride());
    if (matrices_.n_terms == PlanMatrices::n_flat_terms)
      apply_to_columns<PlanMatrices::n_flat_terms>(factors);
    else
      apply_to_columns<PlanMatrices::n_sloping_terms>(factors);
    from_columns(product, product_);
  }
} // namespace wave3d
