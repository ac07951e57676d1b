#include <Python.h> // has to come first

#include "engine.h"

#include "base/installation.h"
#include "grid.h"

#include <vtkInSituInitializationHelper.h>
#include <vtkInSituPipeline.h>
#include <vtkInformation.h>
#include <vtkLogger.h>
#include <vtkPVTrivialProducer.h>
#include <vtkPVVersion.h>
#include <vtkPythonInterpreter.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>

#include <condition_variable>
#include <deque>
#include <future>
#include <iostream>
#include <set>
#include <thread>

#define PONTOON_PARAVIEW (100 * PARAVIEW_VERSION_MAJOR + PARAVIEW_VERSION_MINOR)

namespace pontoon::in_situ::engine
{
namespace
{
using Catalyst = vtkInSituInitializationHelper;

class Worker
{
public:
  Worker() : thread([this] { serve(); }) {}

  void run(const std::function<void()> &work)
  {
    // ParaView may call exit(), whose handlers come back here.
    if (std::this_thread::get_id() == thread.get_id())
      return work();
    std::unique_lock lock(mutex);
    std::future<void> done = tasks.emplace_back(work).get_future();
    lock.unlock();
    arrival.notify_one();
    done.get();
  }

private:
  [[noreturn]] void serve()
  {
    for (;;)
    {
      std::unique_lock lock(mutex);
      arrival.wait(lock, [this] { return !tasks.empty(); });
      std::packaged_task<void()> task = std::move(tasks.front());
      tasks.pop_front();
      lock.unlock();
      task();
    }
  }

  std::mutex mutex;
  std::condition_variable arrival;
  std::deque<std::packaged_task<void()>> tasks;
  std::thread thread;
};

/// Catalyst keeps a pipeline for ever, so it gets this one alone, and sessions keep their own.
class Dispatcher : public vtkInSituPipeline
{
public:
  bool Execute(int /*number*/, double /*time*/) override
  {
    GlobalWarningDisplayOn();
    step();
    return true;
  }

  std::packaged_task<void()> step;
};

/// Keeps ParaView's first error, and prints each of its complaints once instead of in every frame.
struct Log
{
  std::mutex mutex;
  std::string first_error;

  // Every annotation of the time causes this one, and it is harmless.
  std::set<std::string> seen{"Argument time already exists. Try to add another one."};

  static void add(void *owner, const vtkLogger::Message &message)
  {
    auto &self = *static_cast<Log *>(owner);
    const std::lock_guard lock(self.mutex);
    const std::string text = message.message;
    if (message.verbosity <= vtkLogger::VERBOSITY_ERROR && self.first_error.empty())
      self.first_error = text.substr(0, text.find('\n'));
    if (self.seen.insert(text).second)
      std::cerr << "ParaView: " << text << '\n';
  }
};

// These are never destroyed: ParaView uses them while the process exits.
Dispatcher *dispatcher = nullptr;
Log *const log = new Log;

/// A ParaView that is built for threads lets go of Python's lock between its own calls.
class PythonLock
{
public:
  PythonLock() = default;
  PythonLock(const PythonLock &) = delete;
  PythonLock &operator=(const PythonLock &) = delete;
  ~PythonLock() { PyGILState_Release(state); }

private:
  PyGILState_STATE state = PyGILState_Ensure();
};

using Reference = std::unique_ptr<PyObject, decltype(&Py_DecRef)>;

/// Takes over the result of a call of Python, or throws that call's exception.
Reference checked(PyObject *result)
{
  if (result != nullptr)
    return {result, Py_DecRef};
  PyObject *type = nullptr, *value = nullptr, *traceback = nullptr;
  PyErr_Fetch(&type, &value, &traceback);
  const Reference text(PyObject_Str(value), Py_DecRef);
  for (PyObject *part : {type, value, traceback})
    Py_DecRef(part);
  const char *cause = text ? PyUnicode_AsUTF8(text.get()) : nullptr;
  throw std::runtime_error(std::string("ParaView's Python failed: ") + (cause ? cause : "") +
                           ". It comes with the package python3-paraview.");
}

void start_python()
{
  if (vtkPythonInterpreter::IsInitialized())
    return;
  const SignalKeeper signals;
  vtkPythonInterpreter::SetRedirectOutput(false);
  vtkPythonInterpreter::Initialize(0);
  const PythonLock lock;
  PySys_SetObject("dont_write_bytecode", Py_True);
  const Reference folder =
      checked(PyUnicode_DecodeFSDefault((data_directory() / "catalyst").c_str()));
  PyList_Append(PySys_GetObject("path"), folder.get());
}

vtkSMSourceProxy *producer(const std::string &channel)
{
  if (Catalyst::GetProducer(channel) == nullptr)
  {
    vtkSMSessionProxyManager *proxies =
        vtkSMProxyManager::GetProxyManager()->GetActiveSessionProxyManager();
    const auto proxy = vtk::TakeSmartPointer(proxies->NewProxy("sources", "PVTrivialProducer"));
    Catalyst::SetProducer(channel, vtkSMSourceProxy::SafeDownCast(proxy));
  }
  return Catalyst::GetProducer(channel);
}
} // namespace

void on_thread(const std::function<void()> &work)
{
  static auto *const worker = new Worker;
  worker->run(work);
}

std::string call_python(const char *module, const char *function, const std::string &argument)
{
  start_python();
  const PythonLock lock;
  const std::string name = std::string("pontoon_catalyst.") + module;
  const Reference imported = checked(PyImport_ImportModule(name.c_str()));
  const Reference given = checked(PyUnicode_DecodeFSDefault(argument.c_str()));
  const Reference result = checked(
      PyObject_CallMethod(imported.get(), function, argument.empty() ? nullptr : "O", given.get()));
  return result.get() == Py_None
             ? ""
             : PyBytes_AsString(checked(PyUnicode_EncodeFSDefault(result.get())).get());
}

void start(MPI_Comm ranks)
{
  static MPI_Comm own_ranks = MPI_COMM_NULL;
  if (own_ranks != MPI_COMM_NULL)
  {
    int relation = MPI_UNEQUAL;
    MPI_Comm_compare(ranks, own_ranks, &relation);
    if (relation != MPI_CONGRUENT)
      throw std::runtime_error("ParaView has already started on other ranks than this run's. Give "
                               "the run a process of its own.");
    return;
  }

  const SignalKeeper signals;
  call_python("display", "provide");
  MPI_Comm_dup(ranks, &own_ranks);
#if PONTOON_PARAVIEW >= 600
  Catalyst::Initialize(MPI_Comm_c2f(own_ranks), {});
#else
  Catalyst::Initialize(MPI_Comm_c2f(own_ranks));
#endif
  vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_OFF);
  vtkLogger::AddCallback("pontoon", Log::add, log, vtkLogger::VERBOSITY_WARNING);
  dispatcher = new Dispatcher;
  dispatcher->InitializeObjectBase();
  Catalyst::AddPipeline(dispatcher);
  call_python("guards", "install");
  std::atexit([] { on_thread(Catalyst::Finalize); });
}

void publish(const Frame &frame)
{
  for (const auto &[channel, mesh] : frame.channels)
  {
    vtkSMSourceProxy *proxy = producer(channel);
    // The time goes on the grid: the producer would keep a list of times, which must never go back.
    const auto grid = make_grid(mesh, frame.constants);
    grid->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), frame.time);
    vtkPVTrivialProducer::SafeDownCast(proxy->GetClientSideObject())->SetOutput(grid);
    Catalyst::MarkProducerModified(proxy);
  }
}

void within_step(int number, double time, const std::function<void()> &work)
{
  dispatcher->step = std::packaged_task<void()>(work);
  // Debian's ParaView lacks Conduit, and says so at the start of every step.
  vtkObject::GlobalWarningDisplayOff();
#if PONTOON_PARAVIEW == 512
  // This release runs only pipelines that have a name.
  dispatcher->SetName("pontoon");
  Catalyst::ExecutePipelines(number, time, nullptr);
#else
  Catalyst::ExecutePipelines(number, time);
#endif
  dispatcher->step.get_future().get();
}

std::string take_logged_error()
{
  const std::lock_guard lock(log->mutex);
  return std::exchange(log->first_error, {});
}
} // namespace pontoon::in_situ::engine
