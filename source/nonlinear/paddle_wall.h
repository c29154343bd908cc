#pragma once

#include <wave3d/nonlinear/piston_stretch.h>

#include "column_fields.h"
#include "plan_geometry.h"
#include "substep.h"

namespace wave3d
{
  /**
   * What a wavemaker's wall adds to the nonlinear equations. A piston pushes on the whole wetted
   * wall. A flap stays in place, and passes the flow that it would move in still water through the
   * wetted wall. Results are this rank's part, from its own cells. Not collective.
   */
  class PaddleWall
  {
  public:
    /// The fields and the stretch must outlive this.
    PaddleWall(const ColumnFields  &fields,
               const PistonStretch &stretch,
               const Wavemaker     &wavemaker,
               double               gravity);

    /// A term of the residual.
    struct Entry
    {
      std::size_t index;
      double      value;
    };

    /**
     * Half of the wall's terms in one state. Those of the layers take its flow out of the flux.
     * That of the elevation undoes what the mesh adds to G by sliding up a wall that has a flow.
     */
    std::vector<Entry> half_terms(const ColumnVector &state, const WallMotion &walls) const;

  private:
    struct Node
    {
      PlanPoint point;

      /// Along the wall, and the distance between the first two unknowns across it.
      double length, spacing;

      /// With f the wall's velocity over that at the surface: the integrals of f V and f s V'.
      std::vector<double> flows, slides;
    };

    /**
     * Liquid that flows in through a flap brings no short waves with it. Left to itself the mesh
     * would make some up, and on a fine one they grow. So while it flows in, the surface is drawn
     * towards the slopes that the wall's motion gives it.
     */
    void add_inflow(std::vector<Entry> &entries,
                    const Node         &node,
                    const ColumnVector &state,
                    const WallMotion   &walls) const;

    const ColumnFields  &fields_;
    const PistonStretch &stretch_;
    bool                 is_piston_;
    double               gravity_;

    /// The speed at which a current leaves through the wall, and the waves' intrinsic frequency
    /// over their own.
    double outflow_, doppler_ = 1.;

    std::vector<Node> nodes_;
  };
} // namespace wave3d
