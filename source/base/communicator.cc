#include <pontoon/base/communicator.h>

#include <cstdlib>
#include <mutex>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace pontoon
{
namespace
{
bool launched_by_mpirun()
{
  return std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr || std::getenv("PMI_SIZE") != nullptr ||
         std::getenv("PMIX_RANK") != nullptr;
}

void start_mpi()
{
  static std::once_flag once;
  std::call_once(once,
                 []
                 {
                   int started = 0;
                   MPI_Initialized(&started);
                   if (started != 0)
                     return;
                   if (!launched_by_mpirun())
                   {
                     // A lone process needs no daemon and no search for networks.
                     setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
                     setenv("OMPI_MCA_pml", "ob1", 0);
                     setenv("OMPI_MCA_btl", "self", 0);
                   }
                   // Looking for graphics cards would knock at every X display.
                   setenv("HWLOC_COMPONENTS", "-gl", 0);
#ifdef __SANITIZE_ADDRESS__
                   // Open MPI's components leak, and are unloaded before a report could name them.
                   const __lsan::ScopedDisabler excused;
#endif
                   int provided = 0;
                   MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
                   std::atexit([] { MPI_Finalize(); });
                 });
}
} // namespace

Communicator Communicator::world()
{
  if (!launched_by_mpirun())
    return {};
  start_mpi();
  return Communicator(MPI_COMM_WORLD);
}

int Communicator::rank() const
{
  int rank = 0;
  if (handle)
    MPI_Comm_rank(*handle, &rank);
  return rank;
}

int Communicator::size() const
{
  int size = 1;
  if (handle)
    MPI_Comm_size(*handle, &size);
  return size;
}

MPI_Comm Communicator::native() const
{
  start_mpi();
  return handle.value_or(MPI_COMM_SELF);
}

double Communicator::sum(double value) const
{
  if (handle)
    MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_SUM, *handle);
  return value;
}

double Communicator::max(double value) const
{
  if (handle)
    MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, *handle);
  return value;
}

void Communicator::sum(std::vector<double> &values) const
{
  if (handle)
    MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_SUM,
                  *handle);
}
} // namespace pontoon
