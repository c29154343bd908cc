#include <wave3d/discretization/laplace_matrix.h>

#include <deal.II/lac/trilinos_sparse_matrix.h>

#include "factored_space.h"

namespace wave3d::response
{
  namespace
  {
    class WholeSpace : public FactoredSpace
    {
    public:
      explicit WholeSpace(const Volume &volume)
        : volume_(volume)
      {
      }

      std::size_t n_owned() const override { return volume_.partitioner().locally_owned_size(); }

      const std::vector<dealii::types::global_dof_index> &surface_rows() const override
      {
        return volume_.surface_rows();
      }

      void tune(double /*frequency*/, double /*gravity*/, SymmetricEntries &entries) override
      {
        if (n_entries_)
          return entries.cut_to(*n_entries_);

        VolumeMatrix laplacian;
        assemble_laplace_matrix(volume_, laplacian);
        const Epetra_CrsMatrix &matrix = laplacian.trilinos_matrix();
        for (int i = 0; i < matrix.NumMyRows(); ++i)
          {
            int     length  = 0;
            double *values  = nullptr;
            int    *indices = nullptr;
            matrix.ExtractMyRowView(i, length, values, indices);
            const auto row = matrix.GRID64(i);
            for (int k = 0; k < length; ++k)
              if (const auto column = matrix.GCID64(indices[k]); column <= row)
                entries.add(row, column, values[k]);
          }
        n_entries_ = entries.values.size();
      }

      ComplexVector restricted(const ComplexVector &load) const override { return load; }
      ComplexVector prolonged(const ComplexVector &field) const override { return field; }

    private:
      const Volume              &volume_;
      std::optional<std::size_t> n_entries_;
    };
  } // namespace

  std::unique_ptr<FactoredSpace> make_whole_space(const Volume &volume)
  {
    return std::make_unique<WholeSpace>(volume);
  }
} // namespace wave3d::response
