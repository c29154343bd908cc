#include <wave3d/base/parallel.h>
#include <wave3d/discretization/plan_matrices.h>
#include <wave3d/theory/airy_wave.h>

#include <numeric>

#include "factored_space.h"

namespace wave3d::response
{
  namespace
  {
    /// K in this space is that of the mild-slope equation, with all its terms of the slope.
    class ProfileSpace : public FactoredSpace
    {
    public:
      explicit ProfileSpace(const Volume &volume)
        : volume_(volume)
        , plan_(volume.surface())
        , n_layers_(plan_.vertical.n_layers())
        , places_(places_in_columns(volume, volume.surface(), n_layers_))
        , depths_(volume.surface().make_vector())
      {
        SurfaceVector rows = volume.surface().make_vector();
        std::size_t   row  = sum_before(n_owned(), volume.communicator());
        for (const Volume::SurfaceEntry &entry : volume.surface_entries())
          {
            rows[entry.on_surface]    = row++;
            depths_[entry.on_surface] = plan_.depth_at(entry.on_surface);
          }
        volume.spread(rows);
        volume.spread(depths_);
        rows_.assign(rows.begin(), rows.end());
      }

      std::size_t n_owned() const override { return volume_.surface_entries().size(); }

      const std::vector<dealii::types::global_dof_index> &surface_rows() const override
      {
        return rows_;
      }

      void tune(const double frequency, const double gravity, SymmetricEntries &entries) override
      {
        find_profiles(frequency, gravity);
        const std::vector<dealii::FullMatrix<double>> factors = plan_.vertical_factors(0.);
        dealii::FullMatrix<double>                    products(factors.size(), n_layers_);
        entries.cut_to(0);
        for (const Volume::SurfaceEntry &entry : volume_.surface_entries())
          {
            const unsigned int row = entry.on_surface;
            products               = 0.;
            for_each_index({{n_layers_, n_layers_, plan_.n_terms}}, [&](const Indices &at) {
              products(at[2], at[0]) += profile(row)[at[1]] * factors[at[2]](at[1], at[0]);
            });
            for (std::size_t e = plan_.lower.starts[row]; e < plan_.lower.starts[row + 1]; ++e)
              {
                const unsigned int column = plan_.lower.columns[e];
                const double      *other  = profile(column);
                double             value  = 0.;
                for (unsigned int t = 0; t < plan_.n_terms; ++t)
                  value += plan_.values[e * plan_.n_terms + t] *
                           std::inner_product(other, other + n_layers_, &products(t, 0), 0.);
                entries.add(rows_[row], rows_[column], value);
              }
          }
      }

      ComplexVector restricted(const ComplexVector &load) const override
      {
        std::array<SurfaceVector, 2> sums{
          {SurfaceVector(rows_.size()), SurfaceVector(rows_.size())}};
        for (std::size_t i = 0; i < load.size(); ++i)
          {
            sums[0][places_[i] / n_layers_] += profiles_[places_[i]] * load[i].real();
            sums[1][places_[i] / n_layers_] += profiles_[places_[i]] * load[i].imag();
          }
        for (SurfaceVector &part : sums)
          volume_.add_up(part);

        ComplexVector result;
        result.reserve(n_owned());
        for (const Volume::SurfaceEntry &entry : volume_.surface_entries())
          result.emplace_back(sums[0][entry.on_surface], sums[1][entry.on_surface]);
        return result;
      }

      ComplexVector prolonged(const ComplexVector &field) const override
      {
        std::array<SurfaceVector, 2> tops{
          {SurfaceVector(rows_.size()), SurfaceVector(rows_.size())}};
        for (std::size_t k = 0; k < field.size(); ++k)
          {
            tops[0][volume_.surface_entries()[k].on_surface] = field[k].real();
            tops[1][volume_.surface_entries()[k].on_surface] = field[k].imag();
          }
        for (SurfaceVector &part : tops)
          volume_.spread(part);

        ComplexVector result;
        result.reserve(places_.size());
        for (const unsigned int place : places_)
          result.emplace_back(profiles_[place] * tops[0][place / n_layers_],
                              profiles_[place] * tops[1][place / n_layers_]);
        return result;
      }

    private:
      const double *profile(const std::size_t column) const
      {
        return &profiles_[column * n_layers_];
      }

      /// Under a wave of the local wavenumber, the column that is harmonic and is 1 at the top.
      void find_profiles(const double frequency, const double gravity)
      {
        const unsigned int         top = n_layers_ - 1;
        dealii::FullMatrix<double> matrix(n_layers_, n_layers_);
        profiles_.resize(std::size_t{n_layers_} * depths_.size());
        for (std::size_t i = 0; i < depths_.size(); ++i)
          {
            double *values = &profiles_[i * n_layers_];
            if (i > 0 && depths_[i] == depths_[i - 1])
              {
                std::copy_n(profile(i - 1), n_layers_, values);
                continue;
              }
            const double kh = depths_[i] * wavenumber(frequency, depths_[i], gravity);
            matrix.equ(1., plan_.vertical.vertical_stiffness, kh * kh,
                       plan_.vertical.vertical_mass);
            matrix.gauss_jordan();
            for (unsigned int k = 0; k < n_layers_; ++k)
              values[k] = matrix(k, top) / matrix(top, top);
          }
      }

      const Volume                                &volume_;
      PlanMatrices                                 plan_;
      unsigned int                                 n_layers_;
      std::vector<unsigned int>                    places_;
      SurfaceVector                                depths_;
      std::vector<dealii::types::global_dof_index> rows_;

      /// The layers of each column that the surface holds.
      std::vector<double> profiles_;
    };
  } // namespace

  std::unique_ptr<FactoredSpace> make_profile_space(const Volume &volume)
  {
    return std::make_unique<ProfileSpace>(volume);
  }
} // namespace wave3d::response
