
#include <wave3d/base/parallel.h>

#include <deal.II/lac/la_parallel_block_vector.h>
#include <deal.II/lac/solver_control.h>
#include <deal.II/lac/trilinos_block_sparse_matrix.h>

#include <deque>

#include "conjugate_gradients.h"
#include "matrix_solvers.h"

namespace wave3d
{
  namespace
  {
    using BlockVector = dealii::LinearAlgebra::distributed::BlockVector<double>;

    /**
     * The monolithic system for the potential's half step d and the midpoint elevation,
     *
     *     [ K + a^2/(2g) M   -a/2 M ] [ d   ]   [ b ]
     *     [ a/2 M             g/2 M ] [ eta ] = [ 0 ],
     *
     * solved by GMRES. Its Schur complement is K + a^2/g M, so a follows from the shift. The
     * preconditioner is block triangular, with AMG for that complement.
     */
    class BlockSolver : public ShiftedSolver
    {
    public:
      BlockSolver(const ShiftedMatrix &shifted, const double gravity)
        : volume_(shifted.volume)
        , gravity_(gravity)
        , rate_(std::sqrt(shifted.shift * gravity))
      {
        assemble_system(shifted);
        shifted.assemble(schur_complement_);
        amg_ = make_amg(schur_complement_, volume_);
      }

      unsigned int
      solve(VolumeVector &x, const VolumeVector &b, const double tolerance) const override
      {
        BlockVector load(2);
        load.block(0) = b;
        load.block(1).reinit(elevation_rows_, volume_.communicator());
        load.collect_sizes();
        BlockVector solution;
        solution.reinit(load);

        BlockVector       &residual = load;
        const unsigned int iterations =
          iterate_to(tolerance * b.l2_norm(), [&](dealii::SolverControl &control) {
            minimize_residual(solution, residual, control);
          });
        x = solution.block(0);

        // Eliminating the elevation from the residual gives that of K + shift M.
        product_ = b;
        product_ -= residual.block(0);
        for (const auto &[local, s] : volume_.surface_entries())
          product_.local_element(local) -=
            rate_ / gravity_ * residual.block(1)[elevation_indices_[s]];
        return iterations;
      }

      const VolumeVector *last_product() const override { return &product_; }

      bool is_exact() const override { return false; }

    private:
      /**
       * GMRES in the form of generalized conjugate residuals, which has the same iterates. A time
       * step takes about three, so the product and the cycle that dealii::SolverGMRES needs beyond
       * those would cost a third more.
       */
      void minimize_residual(BlockVector           &solution,
                             BlockVector           &residual,
                             dealii::SolverControl &control) const
      {
        constexpr unsigned int restart = 30;
        for (unsigned int step = 0;
             control.check(step, residual.l2_norm()) == dealii::SolverControl::iterate; ++step)
          {
            const unsigned int n_known = step % restart;
            if (n_known == directions_.size())
              directions_.push_back({residual, residual});
            auto &[direction, image] = directions_[n_known];
            precondition(direction, residual);
            system_.vmult(image, direction);
            for (unsigned int k = 0; k < n_known; ++k)
              {
                const double overlap = image * directions_[k].image;
                direction.add(-overlap, directions_[k].direction);
                image.add(-overlap, directions_[k].image);
              }

            const double scale = 1. / image.l2_norm();
            if (!std::isfinite(scale))
              break;
            direction *= scale;
            image *= scale;
            const double length = image * residual;
            solution.add(length, direction);
            residual.add(-length, image);
          }
        AssertThrow(
          control.last_check() == dealii::SolverControl::success,
          dealii::SolverControl::NoConvergence(control.last_step(), control.last_value()));
      }

      void assemble_system(const ShiftedMatrix &shifted)
      {
        // An elevation lives on the rank of the potential beneath it, and in the same order.
        const auto       &entries = volume_.surface_entries();
        const std::size_t first   = sum_before(entries.size(), volume_.communicator());
        SurfaceVector     indices = volume_.surface().make_vector();
        for (unsigned int k = 0; k < entries.size(); ++k)
          indices[entries[k].on_surface] = first + k;
        volume_.spread(indices);
        elevation_indices_.assign(indices.begin(), indices.end());
        elevation_rows_.set_size(volume_.surface().layout().n_whole());
        elevation_rows_.add_range(first, first + entries.size());
        elevation_rows_.compress();

        system_.reinit(2, 2);
        ShiftedMatrix{volume_, shifted.laplacian, shifted.shift / 2.}.assemble(system_.block(0, 0));
        assemble_mass_block(0, 1, -rate_ / 2.);
        assemble_mass_block(1, 0, rate_ / 2.);
        assemble_mass_block(1, 1, gravity_ / 2.);
        system_.collect_sizes();
      }

      void assemble_mass_block(const unsigned int i, const unsigned int j, const double factor)
      {
        const std::vector owned{&volume_.partitioner().locally_owned_range(),
                                &std::as_const(elevation_rows_)};
        const std::vector indices{&volume_.surface_rows(), &std::as_const(elevation_indices_)};
        assemble_owned_rows(system_.block(i, j), *owned[i], *owned[j], volume_.communicator(),
                            [&](const EntryTaker &add) {
                              const SurfaceMatrix &mass = volume_.surface().mass();
                              for (const auto &[local, row] : volume_.surface_entries())
                                for (auto entry = mass.begin(row); entry != mass.end(row); ++entry)
                                  add((*indices[i])[row], (*indices[j])[entry->column()],
                                      factor * entry->value());
                            });
      }

      /// Eliminate the elevation, apply AMG, and substitute back.
      void precondition(BlockVector &result, const BlockVector &residual) const
      {
        SurfaceVector dynamic = volume_.surface().make_vector(), trace;
        for (const auto &entry : volume_.surface_entries())
          dynamic[entry.on_surface] = residual.block(1)[elevation_indices_[entry.on_surface]];
        volume_.spread(dynamic);

        VolumeVector load = residual.block(0);
        volume_.add(load, rate_ / gravity_, dynamic);
        amg_(result.block(0), load);

        volume_.gather(trace, result.block(0));
        volume_.surface().solve_mass(dynamic);
        for (const auto &[local, s] : volume_.surface_entries())
          result.block(1)[elevation_indices_[s]] = (2. * dynamic[s] - rate_ * trace[s]) / gravity_;
      }

      const Volume &volume_;
      double        gravity_;
      double        rate_; ///< a

      dealii::IndexSet                             elevation_rows_;
      std::vector<dealii::types::global_dof_index> elevation_indices_;

      dealii::TrilinosWrappers::BlockSparseMatrix system_;
      VolumeMatrix                                schur_complement_;
      VolumeOperator                              amg_;

      /// A direction of search, and the system times it. The latter are orthonormal.
      struct Direction
      {
        BlockVector direction, image;
      };
      mutable std::deque<Direction> directions_;
      mutable VolumeVector          product_;
    };
  } // namespace

  std::unique_ptr<ShiftedSolver> make_block_solver(const ShiftedMatrix &shifted,
                                                   const double         gravity)
  {
    return std::make_unique<BlockSolver>(shifted, gravity);
  }
} // namespace wave3d
