#include <wave3d/base/process.h>

#include <dlfcn.h>

#include <csignal>
#include <cstdlib>
#include <string>

namespace wave3d
{
  namespace
  {
    std::string environment(const char *name)
    {
      const char *value = std::getenv(name);
      return value != nullptr ? value : "";
    }

    void call_if_loaded(const char *name, const int argument)
    {
      if (void *function = dlsym(RTLD_DEFAULT, name); function != nullptr)
        reinterpret_cast<void (*)(int)>(function)(argument);
    }
  } // namespace

  void prepare_process()
  {
    std::signal(SIGXFSZ, SIG_IGN);

    // Debian's CHOLMOD starts four OpenMP threads whatever OMP_NUM_THREADS says.
    call_if_loaded("omp_set_max_active_levels", 0);
    if (environment("OPENBLAS_NUM_THREADS").empty())
      call_if_loaded("openblas_set_num_threads", 1);

    // Open MPI probes for networks and, without mpirun, starts a daemon. One node needs neither.
    const std::string n_ranks = environment("OMPI_COMM_WORLD_SIZE");
    const bool        is_launched =
      !(n_ranks + environment("PMIX_RANK") + environment("PMI_RANK") + environment("SLURM_PROCID"))
         .empty();
    if (!is_launched)
      {
        setenv("OMPI_MCA_ess_singleton_isolated", "1", /*overwrite*/ 0);
        // All such processes would share one folder, and remove it from under each other.
        setenv("OMPI_MCA_orte_create_session_dirs", "0", /*overwrite*/ 0);
      }
    if (!is_launched || (!n_ranks.empty() && n_ranks == environment("OMPI_COMM_WORLD_LOCAL_SIZE")))
      if (environment("OMPI_MCA_mtl").empty())
        {
          setenv("OMPI_MCA_pml", "ob1", /*overwrite*/ 0);
          // A surface vector then passes through shared memory without a handshake.
          setenv("OMPI_MCA_btl_vader_eager_limit", "32768", /*overwrite*/ 0);
        }
  }
} // namespace wave3d
