#pragma once

#include "studies/study.h"

#include <functional>

namespace CLI
{
class App;
class Option;
} // namespace CLI

namespace pontoon
{
namespace exit_status
{
constexpr int finished = 0;
constexpr int failed = 1;
constexpr int bad_input = 2;
constexpr int out_of_range = 3;
} // namespace exit_status

/// What the command line asks for. It runs once all of that is parsed, and gives the exit status.
using Command = std::function<int()>;

/// What every command that takes a parameter file shares.
struct CaseOptions
{
  std::string file;
  std::vector<std::string> assignments;
  std::string output;
  bool quiet = false;
  std::optional<std::string> periods, headings;

  /// Adds FILE, --set, --output and --quiet. This object has to outlive the command.
  void add_to(CLI::App &command);

  /// Adds --periods and --headings.
  CLI::Option &add_waves_to(CLI::App &command);

  /// Those of the two options. Throws InputError.
  Waves waves() const;

  /// Those of --set and --output.
  std::vector<Override> overrides() const;

  /// Reads the case, which with --periods is a timeless one, and prints its warnings. Under MPI all
  /// ranks do so together.
  Case load() const;
};

/// Whether this process is the one that prints: the only one, or the first under mpirun.
bool is_speaker();
} // namespace pontoon
