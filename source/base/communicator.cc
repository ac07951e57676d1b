#include <pontoon/base/communicator.h>

#include "base/threads.h"

#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <future>
#include <mutex>
#include <stdexcept>
#include <string>
#include <thread>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace pontoon
{
namespace
{
std::atomic<int> world_rank = 0;

void initialize()
{
  if (!launched_by_mpirun())
  {
    // A lone process needs no daemon, no search for networks, and no files to clear away.
    setenv("OMPI_MCA_orte_create_session_dirs", "0", 0);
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
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  world_rank = rank;
}

/// MPI has to end on the thread that started it. A program's own may be gone by then, so it leaves
/// both to a thread that lasts until the process exits.
void initialize_on_lasting_thread()
{
  static std::promise<void> started, exiting;
  static std::thread keeper(
      []
      {
        initialize();
        started.set_value();
        exiting.get_future().wait();
        MPI_Finalize();
      });
  started.get_future().wait();
  std::atexit(
      []
      {
        exiting.set_value();
        keeper.join();
      });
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
                   if (gettid() != getpid())
                     return initialize_on_lasting_thread();
                   initialize();
                   std::atexit([] { MPI_Finalize(); });
                 });
}

int thread_level()
{
  int level = MPI_THREAD_SINGLE;
  MPI_Query_thread(&level);
  return level;
}
} // namespace

bool launched_by_mpirun()
{
  return std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr || std::getenv("PMI_SIZE") != nullptr ||
         std::getenv("PMIX_RANK") != nullptr;
}

void forget_mpirun()
{
  std::vector<std::string> names;
  for (char **entry = environ; *entry != nullptr; ++entry)
    if (const std::string_view text(*entry);
        text.rfind("OMPI_", 0) == 0 || text.rfind("PMI", 0) == 0)
      names.emplace_back(text.substr(0, text.find('=')));
  for (const std::string &name : names)
    unsetenv(name.c_str());
}

bool is_further_rank()
{
  return world_rank > 0;
}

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
  int is_main = 0;
  MPI_Is_thread_main(&is_main);
  if (is_main == 0 && thread_level() < MPI_THREAD_SERIALIZED)
    throw std::runtime_error("This MPI takes calls from only one thread. Run such cases on that.");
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
