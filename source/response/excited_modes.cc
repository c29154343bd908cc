#include "excited_modes.h"

#include <wave3d/response/field_list.h>

#include <deal.II/lac/lapack_support.h>
#include <deal.II/lac/lapack_templates.h>

namespace wave3d::response
{
  namespace
  {
    /// Modes whose eigenvalues are this close act as one. A mesh splits pairs by about as much.
    constexpr double same_eigenvalue = 2e-3;

    /// Shares of the potential's norm, above which a mode is strong, and below which it is noise.
    constexpr double strong_share = 1e-3, noise_share = 1e-7;

    /// A mode in the terms of Lanczos's basis.
    struct RitzMode
    {
      double              eigenvalue;
      std::vector<double> coefficients; ///< of its share of the first vector
      double              residual;     ///< of that share, over the eigenvalue of the response

      double share() const { return std::sqrt(coefficients[0]); }
    };

    /// From the diagonal of the response in the basis and the entries below it, ascending.
    std::vector<RitzMode>
    ritz_modes(std::vector<double> diagonal, const std::vector<double> &below, const double shift)
    {
      const dealii::types::blas_int size = diagonal.size();
      const std::size_t             n    = diagonal.size();
      std::vector<double>           vectors(n * n), work(2 * n), off_diagonal = below;
      dealii::types::blas_int       status = 0;
      dealii::stev("V", &size, diagonal.data(), off_diagonal.data(), vectors.data(), &size,
                   work.data(), &status);
      AssertThrow(status == 0, dealii::LAPACKSupport::ExcErrorCode("stev", status));

      std::vector<RitzMode> modes;
      for (std::size_t k = n; k-- > 0;)
        {
          const double *vector     = &vectors[k * n];
          const double  eigenvalue = 1. / diagonal[k] - shift, weight = vector[0] * vector[0];
          if (std::abs(vector[0]) < noise_share || !(eigenvalue > 0.))
            continue;
          if (modes.empty() || eigenvalue > (1. + same_eigenvalue) * modes.back().eigenvalue)
            modes.push_back({eigenvalue, std::vector<double>(n), 0.});

          RitzMode &mode = modes.back();
          for (std::size_t i = 0; i < n; ++i)
            mode.coefficients[i] += vector[0] * vector[i];
          mode.eigenvalue += (eigenvalue - mode.eigenvalue) * weight / mode.coefficients[0];
          mode.residual += std::abs(vector[0] * vector[n - 1]) * below.back() / diagonal[k];
        }
      return modes;
    }

    /// The numbers of the modes that are wanted one by one. The first is, whatever its eigenvalue.
    std::vector<std::size_t> wanted_among(const std::vector<RitzMode> &modes,
                                          const unsigned int           n_listed,
                                          const double                 highest_eigenvalue)
    {
      std::vector<std::size_t> wanted;
      for (std::size_t k = 0; k < modes.size() && wanted.size() < n_listed; ++k)
        if (modes[k].share() >= strong_share &&
            (wanted.empty() || modes[k].eigenvalue <= highest_eigenvalue))
          wanted.push_back(k);
      return wanted;
    }

    bool has_converged(const RitzMode &mode)
    {
      return mode.residual <= 1e-6 * mode.share();
    }
  } // namespace

  std::vector<ExcitedMode> find_excited_modes(const CondensedTank &tank,
                                              const unsigned int   motion,
                                              const unsigned int   n_listed,
                                              const double         highest_eigenvalue)
  {
    const Surface       &surface = tank.surface();
    const SurfaceLayout &layout  = surface.layout();
    SurfaceVector        next    = tank.lid(motion);
    const double         norm    = std::sqrt(surface.mass_product(next, next));
    if (norm <= noise_share * tank.lid_scale(motion))
      return {};

    // With fewer steps than the least, the bands above the listed modes would be too wide.
    constexpr std::size_t    least_steps = 30;
    const std::size_t        most_steps  = 100 + 20 * std::size_t{n_listed};
    FieldList                basis(layout), loads(layout);
    SurfaceVector            load;
    std::vector<double>      diagonal, below;
    std::vector<RitzMode>    modes;
    std::vector<std::size_t> wanted;
    for (bool is_done = false; !is_done;)
      {
        basis.append(next /= below.empty() ? norm : below.back());
        layout.multiply(load, surface.mass(), next);
        loads.append(load);
        tank.response().vmult(next, load);
        diagonal.push_back(layout.dot(next, load));
        for (unsigned int pass = 0; pass < 2; ++pass)
          {
            basis.add_to(next, -1., loads.products_with(next));
            tank.remove_levels(next);
          }
        below.push_back(std::sqrt(surface.mass_product(next, next)));

        const bool is_last = basis.size() >= most_steps || below.back() <= 1e-9 * diagonal.back();
        if (!is_last && (basis.size() < least_steps || basis.size() % 10 != 0))
          continue;
        modes   = ritz_modes(diagonal, below, tank.response().shift());
        wanted  = wanted_among(modes, n_listed, highest_eigenvalue);
        is_done = is_last || std::all_of(wanted.begin(), wanted.end(), [&](const std::size_t k) {
                    return has_converged(modes[k]);
                  });
        is_done = dealii::Utilities::MPI::min(is_done ? 1 : 0, tank.volume().communicator()) == 1;
      }

    std::vector<ExcitedMode> found;
    for (const RitzMode &mode : modes)
      {
        SurfaceVector shape = surface.make_vector();
        basis.add_to(shape, 1. / mode.share(), mode.coefficients);
        found.push_back(
          {{mode.eigenvalue, shape}, norm * mode.share(), mode.share() >= strong_share, false});
      }
    for (std::size_t i = 0; i < wanted.size() && (i == 0 || has_converged(modes[wanted[i]])); ++i)
      found[wanted[i]].is_listed = true;
    return found;
  }
} // namespace wave3d::response
