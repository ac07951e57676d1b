#include "driver/team.h"

#include <pontoon/base/errors.h>

#include "driver/progress.h"

#include <array>
#include <iostream>
#include <thread>

namespace pontoon
{
namespace
{
/// How long a rank that has failed waits for the others.
constexpr double patience_seconds = 5;

/// An exception in a form that can be sent.
struct Failure
{
  int exit_status = 1;
  std::array<char, 256> parameter{};
  std::array<char, 4096> message{};

  explicit Failure(const std::exception_ptr &error)
  {
    try
    {
      if (error)
        std::rethrow_exception(error);
    }
    catch (const std::exception &exception)
    {
      std::string(exception.what()).copy(message.data(), message.size() - 1);
      if (dynamic_cast<const RangeError *>(&exception) != nullptr)
        exit_status = 3;
      if (const auto *input = dynamic_cast<const InputError *>(&exception))
      {
        exit_status = 2;
        input->parameter().copy(parameter.data(), parameter.size() - 1);
      }
    }
    catch (...)
    {
      std::string("An unknown exception was thrown.").copy(message.data(), message.size() - 1);
    }
  }

  [[noreturn]] void raise() const
  {
    if (exit_status == 2)
      throw InputError(parameter.data(), message.data());
    if (exit_status == 3)
      throw RangeError(message.data());
    throw std::runtime_error(message.data());
  }
};
} // namespace

Team::Team(const Communicator &communicator) : rank(communicator.rank()), size(communicator.size())
{
  if (size > 1)
    MPI_Comm_dup(communicator.native(), &channel);
}

Team::~Team()
{
  if (size > 1)
    MPI_Comm_free(&channel);
}

int Team::n_on_this_machine() const
{
  if (size == 1)
    return 1;
  MPI_Comm machine = MPI_COMM_NULL;
  int count = 0;
  MPI_Comm_split_type(channel, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &count);
  MPI_Comm_free(&machine);
  return count;
}

bool Team::any(bool condition) const
{
  int holds = condition ? 1 : 0;
  if (size > 1)
    MPI_Allreduce(MPI_IN_PLACE, &holds, 1, MPI_INT, MPI_MAX, channel);
  return holds != 0;
}

void Team::agree(const std::exception_ptr &error) const
{
  int first_failed = error ? rank : size;
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallreduce(MPI_IN_PLACE, &first_failed, 1, MPI_INT, MPI_MIN, channel, &request);

  // Of several ranks that fail, the first loses patience first, so that there is one message.
  const Stopwatch watch;
  for (int done = 0; error && done == 0;)
  {
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    if (done == 0 && watch.running() > patience_seconds + 2 * std::min(rank, 10))
    {
      const Failure failure(error);
      std::cerr << "Error on rank " + std::to_string(rank) + ": " + failure.message.data() + '\n';
      MPI_Abort(channel, failure.exit_status);
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  MPI_Wait(&request, MPI_STATUS_IGNORE);
  if (first_failed == size)
    return;

  Failure failure(error);
  MPI_Bcast(&failure, sizeof(failure), MPI_BYTE, first_failed, channel);
  failure.raise();
}
} // namespace pontoon
