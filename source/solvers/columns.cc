#include "columns.h"

#include <wave3d/base/parallel.h>

#include <numeric>

namespace wave3d
{
  using dealii::FullMatrix;

  namespace
  {
    std::vector<unsigned int> consecutive(const unsigned int first, const unsigned int count)
    {
      std::vector<unsigned int> numbers(count);
      std::iota(numbers.begin(), numbers.end(), first);
      return numbers;
    }

    double *entries_of(FullMatrix<double> &matrix)
    {
      return matrix.empty() ? nullptr : &matrix(0, 0);
    }
  } // namespace

  Columns::Columns(const Volume &volume)
    : volume_(volume)
    , layers_(volume)
    , rank_(dealii::Utilities::MPI::this_mpi_process(volume.communicator()))
    , n_ranks_(dealii::Utilities::MPI::n_mpi_processes(volume.communicator()))
    , first_column_(share(volume.surface().n_unknowns()).first)
    , n_columns_(share(volume.surface().n_unknowns()).second - first_column_)
    , to_columns_(layers_.places,
                  consecutive(first_column_ * layers_.n_layers(), n_columns_ * layers_.n_layers()),
                  volume.communicator())
  {
  }

  std::pair<unsigned int, unsigned int> Columns::share(const unsigned int n_sheets) const
  {
    return {share_start(n_sheets, rank_, n_ranks_), share_start(n_sheets, rank_ + 1, n_ranks_)};
  }

  Columns::Messages Columns::messages(const unsigned int n_sheets) const
  {
    const unsigned int n_plan   = volume_.surface().n_unknowns();
    const unsigned int n_my_own = share(n_sheets).second - share(n_sheets).first;
    Messages           result;
    for (unsigned int rank = 0; rank <= n_ranks_; ++rank)
      {
        result.column_offsets.push_back(share_start(n_sheets, rank, n_ranks_) * n_columns_);
        result.sheet_offsets.push_back(share_start(n_plan, rank, n_ranks_) * n_my_own);
      }
    for (unsigned int rank = 0; rank < n_ranks_; ++rank)
      {
        result.column_counts.push_back(result.column_offsets[rank + 1] -
                                       result.column_offsets[rank]);
        result.sheet_counts.push_back(result.sheet_offsets[rank + 1] - result.sheet_offsets[rank]);
      }
    return result;
  }

  template <typename Visitor>
  void Columns::for_each_sent(const unsigned int n_sheets, const Visitor &visit) const
  {
    for (unsigned int rank = 0; rank < n_ranks_; ++rank)
      {
        const unsigned int first = share_start(n_sheets, rank, n_ranks_);
        const unsigned int end   = share_start(n_sheets, rank + 1, n_ranks_);
        for (unsigned int column = 0; column < n_columns_; ++column)
          for (unsigned int sheet = first; sheet < end; ++sheet)
            visit(column, sheet);
      }
  }

  std::vector<double> Columns::to_sheets(const VolumeVector       &field,
                                         const FullMatrix<double> &profiles) const
  {
    FullMatrix<double> columns(n_columns_, profiles.m()), combined(n_columns_, profiles.n());
    to_columns_.forward(field.begin(), entries_of(columns));
    if (n_columns_ > 0)
      columns.mmult(combined, profiles);

    const Messages      sizes = messages(profiles.n());
    std::vector<double> sent(sizes.column_offsets.back()), sheets(sizes.sheet_offsets.back());
    auto                next = sent.begin();
    for_each_sent(profiles.n(),
                  [&](auto column, auto sheet) { *next++ = combined(column, sheet); });

    const int status =
      MPI_Alltoallv(sent.data(), sizes.column_counts.data(), sizes.column_offsets.data(),
                    MPI_DOUBLE, sheets.data(), sizes.sheet_counts.data(),
                    sizes.sheet_offsets.data(), MPI_DOUBLE, volume_.communicator());
    AssertThrowMPI(status);
    return sheets;
  }

  void Columns::from_sheets(VolumeVector              &field,
                            const std::vector<double> &sheets,
                            const FullMatrix<double>  &profiles) const
  {
    const Messages      sizes = messages(profiles.n());
    std::vector<double> received(sizes.column_offsets.back());
    const int           status =
      MPI_Alltoallv(sheets.data(), sizes.sheet_counts.data(), sizes.sheet_offsets.data(),
                    MPI_DOUBLE, received.data(), sizes.column_counts.data(),
                    sizes.column_offsets.data(), MPI_DOUBLE, volume_.communicator());
    AssertThrowMPI(status);

    FullMatrix<double> columns(n_columns_, profiles.m()), combined(n_columns_, profiles.n());
    auto               next = received.begin();
    for_each_sent(profiles.n(),
                  [&](auto column, auto sheet) { combined(column, sheet) = *next++; });
    if (n_columns_ > 0)
      combined.mTmult(columns, profiles);
    to_columns_.backward(entries_of(columns), field.begin());
  }

  void Columns::apply_laplacian(VolumeVector &product, const VolumeVector &field) const
  {
    const auto [first, end]   = share(layers_.n_layers());
    const std::size_t   width = end - first;
    std::vector<double> sum(volume_.surface().n_unknowns() * width);

    const auto add_term = [&](const SurfaceMatrix &plan, const FullMatrix<double> &vertical) {
      const std::vector<double> sheets = to_sheets(field, vertical);
      for (unsigned int row = 0; row < plan.m(); ++row)
        for (auto entry = plan.begin(row), last = plan.end(row); entry != last; ++entry)
          {
            const double  value  = entry->value();
            const double *source = sheets.data() + entry->column() * width;
            for (std::size_t sheet = 0; sheet < width; ++sheet)
              sum[row * width + sheet] += value * source[sheet];
          }
    };
    add_term(layers_.plan_stiffness, layers_.vertical_mass);
    add_term(layers_.plan_mass, layers_.vertical_stiffness);
    from_sheets(product, sum, dealii::IdentityMatrix(layers_.n_layers()));
  }
} // namespace wave3d
