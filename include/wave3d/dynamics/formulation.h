#pragma once

#include <wave3d/dynamics/state.h>
#include <wave3d/solvers/interior.h>

namespace wave3d
{
  class Deck;

  /// The keys of the deck's subsection Discretization that choose the equations.
  struct FormulationParameters
  {
    std::string name               = "monolithic";
    std::string short_wave_damping = "auto";

    void declare(Deck &deck);

    /// Whether steps solve the interior problem on its own, in place of K + shift M.
    bool is_segregated() const;
  };

  /// What drives the free surface, as means over a substep.
  struct SurfaceDrive
  {
    /// P, a pressure over the density, as coefficients.
    SurfaceVector pressure;

    /// f, the flow that moving walls draw from the surface, as integrals against the basis.
    SurfaceVector drawn;
  };

  /**
   * One of the weak forms of Akkerman, Meijer and ten Eikelder for
   *
   *     phi_t + g eta + P = 0,    eta_t = phi_z - f    on the free surface
   *
   * with a harmonic phi, stepped by the midpoint rule. Collective.
   */
  class Formulation
  {
  public:
    virtual ~Formulation() = default;

    /// Advance the potential and the elevation by one substep. Returns the iterations.
    virtual unsigned int advance(State &state, double length, const SurfaceDrive &drive) = 0;

    /// Of the harmonic extension of the surface's potential, over the density.
    virtual double kinetic_energy() const = 0;
  };

  struct FormulationSetup
  {
    Interior            &interior; ///< must outlive the formulation
    const SurfaceVector &potential;
    std::vector<double>  lengths; ///< of the substeps to come
    double               gravity;
    double               tolerance;
  };

  std::unique_ptr<Formulation> make_formulation(const FormulationParameters &parameters,
                                                const FormulationSetup      &setup);
} // namespace wave3d
