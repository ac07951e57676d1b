#pragma once

#include "output/patch_mesh.h"

#include <mpi.h>

#include <csignal>
#include <filesystem>
#include <map>
#include <memory>

/// The one seam between Pontoon and ParaView. One adaptor calls the libcatalyst API, and the other,
/// a module built from `catalyst/`, a ParaView that lacks it.
namespace pontoon::in_situ
{
constexpr const char *scripts_key = "Catalyst/Scripts";

/// The text of the first rank that has one.
std::string first_text(std::string text, MPI_Comm ranks);

/// Python and ParaView's logger take over signals as they start. This gives them back, so that
/// Ctrl-C still ends a run with a checkpoint.
class SignalKeeper
{
public:
  SignalKeeper()
  {
    for (const int number : {SIGINT, SIGTERM, SIGPIPE, SIGXFSZ})
      sigaction(number, nullptr, &actions[number]);
  }
  ~SignalKeeper()
  {
    for (const auto &[number, action] : actions)
      sigaction(number, &action, nullptr);
  }

private:
  std::map<int, struct sigaction> actions;
};

/// This rank's part of the flow at one time.
struct Frame
{
  int number = 0;
  double time = 0;
  std::map<std::string, PatchMesh> channels;

  /// The field data of every channel.
  std::map<std::string, double> constants;
};

struct Setup
{
  std::vector<std::filesystem::path> scripts;
  std::vector<std::string> arguments;

  /// Absolute. A script's relative directory for extracts lies in it.
  std::filesystem::path directory;

  MPI_Comm ranks = MPI_COMM_SELF;
};

/// The same on all ranks.
struct Outcome
{
  std::vector<std::string> failures;
  std::vector<std::string> notes;
};

/// The scripts of one run. All ranks call its functions together.
class Session
{
public:
  virtual ~Session() = default;

  /// A script that fails is left out from then on.
  virtual void execute(const Frame &frame) = 0;

  virtual Outcome finalize() = 0;
};

class Adaptor
{
public:
  virtual ~Adaptor() = default;

  /// Throws an InputError for what can be seen to be wrong without running the script.
  virtual void check(const std::filesystem::path &script) = 0;

  /// May import the scripts, which then see @p frame, and throw an InputError. A process has one
  /// session at a time.
  virtual std::unique_ptr<Session> initialize(const Setup &setup, const Frame &frame) = 0;
};
} // namespace pontoon::in_situ

/// What the module exports. The adaptor lasts as long as the process.
extern "C" pontoon::in_situ::Adaptor *pontoon_in_situ_adaptor();
