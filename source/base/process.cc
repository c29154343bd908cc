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
  } // namespace

  void prepare_process()
  {
    std::signal(SIGXFSZ, SIG_IGN);

    if (void *set_threads = dlsym(RTLD_DEFAULT, "openblas_set_num_threads");
        set_threads != nullptr && environment("OPENBLAS_NUM_THREADS").empty())
      reinterpret_cast<void (*)(int)>(set_threads)(1);

    // Open MPI probes for networks and, without mpirun, starts a daemon. One node needs neither.
    const std::string n_ranks = environment("OMPI_COMM_WORLD_SIZE");
    const bool        is_launched =
      !(n_ranks + environment("PMIX_RANK") + environment("PMI_RANK") + environment("SLURM_PROCID"))
         .empty();
    if (!is_launched)
      setenv("OMPI_MCA_ess_singleton_isolated", "1", /*overwrite*/ 0);
    if (!is_launched || (!n_ranks.empty() && n_ranks == environment("OMPI_COMM_WORLD_LOCAL_SIZE")))
      if (environment("OMPI_MCA_mtl").empty())
        setenv("OMPI_MCA_pml", "ob1", /*overwrite*/ 0);
  }
} // namespace wave3d
