#include <pontoon/base/errors.h>

#include "engine.h"

#include <fmt/core.h>
#include <vtkInSituPipelinePython.h>
#include <vtkSmartPointer.h>

#include <condition_variable>
#include <mutex>
#include <sstream>

namespace pontoon::in_situ
{
namespace
{
/// The right to use ParaView. Unlike a lock of a mutex it may end on another thread than it began.
class Turn
{
public:
  Turn()
  {
    std::unique_lock lock(mutex);
    released.wait(lock, [] { return !taken; });
    taken = true;
  }
  Turn(const Turn &) = delete;
  Turn &operator=(const Turn &) = delete;
  ~Turn()
  {
    const std::lock_guard lock(mutex);
    taken = false;
    released.notify_one();
  }

private:
  inline static std::mutex mutex;
  inline static std::condition_variable released;
  inline static bool taken = false;
};

class ScriptSession : public Session
{
public:
  explicit ScriptSession(MPI_Comm run_ranks) : ranks(run_ranks) {}
  ~ScriptSession() override
  {
    engine::on_thread([this] { scripts.clear(); });
  }

  void import(const Setup &setup, const Frame &frame)
  {
    engine::on_thread(
        [&]
        {
          engine::start(ranks);
          engine::call_python("guards", "begin_run", setup.directory);
        });
    step(frame,
         [&]
         {
           for (const std::filesystem::path &file : setup.scripts)
           {
             const auto pipeline = vtkSmartPointer<vtkInSituPipelinePython>::New();
             pipeline->SetFileName(file.c_str());
             pipeline->SetArguments(setup.arguments);
             if (const std::string cause = attempt([&] { return pipeline->Initialize(); });
                 !cause.empty())
               throw InputError(scripts_key, file.string() + " does not load: " + cause);
             scripts.push_back({file, pipeline});
           }
         });
  }

  void execute(const Frame &frame) override
  {
    step(frame,
         [&]
         {
           for (Script &script : scripts)
             if (!script.failed)
               advance(script, [&] { return script.pipeline->Execute(number, time); });
         });
  }

  Outcome finalize() override
  {
    step({number, time, {}, {}},
         [&]
         {
           for (Script &script : scripts)
             advance(script, [&] { return script.pipeline->Finalize(); });
           std::istringstream notes(engine::call_python("guards", "end_run"));
           for (std::string note; std::getline(notes, note);)
             outcome.notes.push_back(note);
         });
    return outcome;
  }

private:
  struct Script
  {
    std::filesystem::path file;
    vtkSmartPointer<vtkInSituPipelinePython> pipeline;
    bool failed = false;
  };

  void step(const Frame &frame, const std::function<void()> &work)
  {
    number = frame.number;
    time = frame.time;
    engine::on_thread(
        [&]
        {
          engine::publish(frame);
          engine::within_step(number, time, work);
        });
  }

  /// Why a call of a script failed on some rank, or nothing.
  std::string attempt(const std::function<bool()> &call) const
  {
    engine::take_logged_error();
    const bool succeeded = call();
    std::string cause = first_text(engine::call_python("guards", "take_failure"), ranks);
    if (cause.empty())
      cause = first_text(engine::take_logged_error(), ranks);
    return cause.empty() ? first_text(succeeded ? "" : "ParaView gave no reason", ranks) : cause;
  }

  void advance(Script &script, const std::function<bool()> &call)
  {
    const std::string cause = attempt(call);
    if (!cause.empty() && !std::exchange(script.failed, true))
      outcome.failures.push_back(
          fmt::format("The Catalyst script {} failed at t = {:.6g} and was not run again: {}",
                      script.file.string(), time, cause));
  }

  Turn turn;
  MPI_Comm ranks;
  std::vector<Script> scripts;
  Outcome outcome;
  int number = 0;
  double time = 0;
};

/// Drives vtkInSituInitializationHelper, the engine beneath ParaView's own libcatalyst back end.
class ParaViewAdaptor : public Adaptor
{
public:
  void check(const std::filesystem::path &script) override
  {
    std::string fault;
    engine::on_thread([&] { fault = engine::call_python("channels", "check_script", script); });
    if (!fault.empty())
      throw InputError(scripts_key, fault);
  }

  std::unique_ptr<Session> initialize(const Setup &setup, const Frame &frame) override
  {
    auto session = std::make_unique<ScriptSession>(setup.ranks);
    session->import(setup, frame);
    return session;
  }
};
} // namespace
} // namespace pontoon::in_situ

pontoon::in_situ::Adaptor *pontoon_in_situ_adaptor()
{
  static pontoon::in_situ::ParaViewAdaptor adaptor;
  return &adaptor;
}
