#include "complex_factors.h"

#include <wave3d/base/errors.h>
#include <wave3d/base/parallel.h>
#include <wave3d/base/resources.h>

#include <deal.II/base/mpi.h>

#ifdef WAVE3D_WITH_MUMPS
#  include <zmumps_c.h>
#endif

#include <numeric>

namespace wave3d::response
{
#ifdef WAVE3D_WITH_MUMPS
  struct ComplexFactors::Implementation
  {
    enum Job : int
    {
      end       = -2,
      start     = -1,
      analyse   = 1,
      factorize = 2,
      solve     = 3
    };

    /// Returns the status, which is negative after an error and the same on all ranks.
    int run(const Job job)
    {
      mumps.job = job;
      zmumps_c(&mumps);
      return mumps.infog[0];
    }

    static void check(const int status)
    {
      constexpr int singular = -10;
      if (status < 0)
        throw RunError("the complex solver failed with MUMPS's status " + std::to_string(status) +
                       (status == singular
                          ? ": the tank has an undamped resonance at this frequency."
                          : ", most likely for want of memory. Use fewer cells or "
                            "more nodes."));
    }

    /// MUMPS's manual counts from 1.
    int &control(const int number) { return mumps.icntl[number - 1]; }

    ZMUMPS_STRUC_C   mumps{};
    MPI_Comm         communicator = MPI_COMM_NULL;
    std::vector<int> counts, offsets;
    bool             is_ordered = false;
  };

  ComplexFactors::ComplexFactors(const std::size_t n_owned, const MPI_Comm communicator)
    : implementation_(std::make_unique<Implementation>())
  {
    Implementation &self = *implementation_;
    self.communicator    = communicator;
    self.counts  = dealii::Utilities::MPI::all_gather(communicator, static_cast<int>(n_owned));
    self.offsets = {0};
    std::partial_sum(self.counts.begin(), self.counts.end(), std::back_inserter(self.offsets));

    self.mumps.sym          = 2; // symmetric, but not definite
    self.mumps.par          = 1; // the first rank works too
    self.mumps.comm_fortran = MPI_Comm_c2f(communicator);
    Implementation::check(self.run(Implementation::start));
    self.mumps.n    = self.offsets.back();
    self.control(1) = self.control(2) = self.control(3) = self.control(4) = 0; // print nothing
    self.control(14) = 40; // per cent of spare workspace
    self.control(18) = 3;  // each rank gives its own entries
  }

  ComplexFactors::~ComplexFactors()
  {
    // Freeing the factors is collective, and an error may have struck this rank alone.
    if (std::uncaught_exceptions() == 0)
      implementation_->run(Implementation::end);
  }

  bool ComplexFactors::is_available()
  {
    return true;
  }

  void ComplexFactors::factor(SymmetricEntries &entries)
  {
    Implementation &self = *implementation_;
    self.mumps.nnz_loc   = static_cast<MUMPS_INT8>(entries.values.size());
    self.mumps.irn_loc   = entries.rows.data();
    self.mumps.jcn_loc   = entries.columns.data();
    self.mumps.a_loc     = reinterpret_cast<ZMUMPS_COMPLEX *>(entries.values.data());
    if (!std::exchange(self.is_ordered, true))
      {
        Implementation::check(self.run(Implementation::analyse));
        together(self.communicator, [&] {
          if (const double needed = 1e6 * self.mumps.info[14]; needed > available_memory())
            throw RunError("the complex factors need about " + brief_bytes(needed) +
                           " of memory on a rank, but only " + brief_bytes(available_memory()) +
                           " is available. Use fewer cells or more nodes.");
        });
      }

    // Pivoting can take more workspace than the analysis foresaw.
    int status = self.run(Implementation::factorize);
    for (int retry = 0; retry < 4 && (status == -8 || status == -9 || status == -20); ++retry)
      {
        self.control(14) *= 3;
        status = self.run(Implementation::factorize);
      }
    Implementation::check(status);
  }

  void ComplexFactors::solve(ComplexVector &vector)
  {
    Implementation &self = *implementation_;
    ComplexVector   whole(is_root(self.communicator) ? self.offsets.back() : 0);
    const int       count = static_cast<int>(vector.size());
    int             status =
      MPI_Gatherv(vector.data(), count, MPI_CXX_DOUBLE_COMPLEX, whole.data(), self.counts.data(),
                  self.offsets.data(), MPI_CXX_DOUBLE_COMPLEX, 0, self.communicator);
    AssertThrowMPI(status);

    self.mumps.nrhs = 1;
    self.mumps.lrhs = self.mumps.n;
    self.mumps.rhs  = reinterpret_cast<ZMUMPS_COMPLEX *>(whole.data());
    Implementation::check(self.run(Implementation::solve));

    status =
      MPI_Scatterv(whole.data(), self.counts.data(), self.offsets.data(), MPI_CXX_DOUBLE_COMPLEX,
                   vector.data(), count, MPI_CXX_DOUBLE_COMPLEX, 0, self.communicator);
    AssertThrowMPI(status);
  }
#else
  struct ComplexFactors::Implementation
  {
  };

  ComplexFactors::ComplexFactors(std::size_t /*n_owned*/, MPI_Comm /*communicator*/)
  {
    throw RunError("these frequencies need the complex solver of MUMPS, and this wave3d was built "
                   "without it. Lower Response/Frequencies.");
  }

  ComplexFactors::~ComplexFactors() = default;

  bool ComplexFactors::is_available()
  {
    return false;
  }

  void ComplexFactors::factor(SymmetricEntries & /*entries*/) {}
  void ComplexFactors::solve(ComplexVector & /*vector*/) {}
#endif
} // namespace wave3d::response
