#pragma once

#include "output/patch_mesh.h"

#include <mpi.h>

#include <filesystem>
#include <map>
#include <memory>

/// The one seam between Pontoon and ParaView. It has the shape of the libcatalyst API (initialize,
/// execute, finalize, with named channels), so an adaptor for that API needs no change to the core.
namespace pontoon::in_situ
{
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

  /// Imports the scripts, which see @p frame, or throws an InputError. A process has one session at
  /// a time, so this waits for any other to end.
  virtual std::unique_ptr<Session> initialize(const Setup &setup, const Frame &frame) = 0;
};
} // namespace pontoon::in_situ

/// What the module exports. The adaptor lasts as long as the process.
extern "C" pontoon::in_situ::Adaptor *pontoon_in_situ_adaptor();
