#include "cli/commands.h"
#include "cli/study_commands.h"
#include "driver/interrupt.h"

#include <CLI/CLI.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <csignal>
#include <iostream>

namespace pontoon
{
namespace
{
constexpr const char *footer =
    R"(`pontoon FILE` is short for `pontoon run FILE`, and `pontoon COMMAND --help` says more.

Exit status: 0 finished; 2 bad input, with nothing computed or overwritten; 3 the flow left the
model's range, with the results so far kept; 1 anything else.)";

class CommandLine
{
public:
  CommandLine()
  {
    app.set_version_flag("--version", "pontoon " PONTOON_VERSION);
    app.require_subcommand(0, 1);
    add_run();
    add_check();
    add_study_commands(app, command);
    add_listings();
    app.footer(footer);
  }

  int execute(std::vector<std::string> arguments)
  {
    if (!arguments.empty() && implies_run(arguments))
      arguments.insert(arguments.begin(), "run");
    std::reverse(arguments.begin(), arguments.end());
    try
    {
      app.parse(arguments);
    }
    catch (const CLI::Success &request)
    {
      return is_speaker() ? app.exit(request) : exit_status::finished;
    }
    catch (const CLI::ParseError &error)
    {
      const auto chosen = app.get_subcommands();
      throw InputError(fmt::format("{}. See `pontoon {}--help`.", error.what(),
                                   chosen.empty() ? "" : chosen[0]->get_name() + ' '));
    }
    if (command)
      return command();
    if (is_speaker())
      std::cerr << app.help();
    return exit_status::bad_input;
  }

private:
  void add_run()
  {
    CLI::App &run = *app.add_subcommand("run", "Run a case");
    options.add_to(run);
    CLI::Option *resuming =
        run.add_flag("--resume", flags.resume, "Go on from the output directory's checkpoint");
    run.add_flag("--overwrite", flags.overwrite,
                 "Delete earlier results instead of moving them aside")
        ->excludes(resuming);
    run.add_flag("--keys", flags.shows_keys,
                 "Close with all figures, under their keys in summary.json");
    run.callback([this] { command = [this] { return run_command(options, flags); }; });
  }

  void add_check()
  {
    CLI::App &check =
        *app.add_subcommand("check", "Validate a case, print it, and foretell its cost");
    options.add_to(check);
    options.add_waves_to(check);
    check.callback([this] { command = [this] { return check_command(options); }; });
  }

  CLI::App &add_listing(const std::string &name, const std::string &description)
  {
    CLI::App &listing = *app.add_subcommand(name, description);
    options.add_to(listing);
    listing.get_option("FILE")->required(false)->description(
        "A parameter file whose Additional shared libraries are listed too");
    return listing;
  }

  void add_listings()
  {
    CLI::App &parameters = add_listing("parameters", "List every parameter with its default");
    parameters.add_option("--format", format, "By default prm")
        ->transform(CLI::IsMember({"prm", "json", "markdown"}, CLI::ignore_case));
    parameters.callback(
        [this]
        {
          const ListingFormat chosen = format == "json"       ? ListingFormat::json
                                       : format == "markdown" ? ListingFormat::markdown
                                                              : ListingFormat::prm;
          command = [this, chosen] { return parameters_command(options, chosen); };
        });
    add_listing("plugins", "List the models, waves, observers, geometries and Laplace solvers")
        .callback([this] { command = [this] { return plugins_command(options); }; });
  }

  /// Whether the arguments begin with a file or with an option of `run`, and not with a command.
  bool implies_run(const std::vector<std::string> &arguments)
  {
    const std::string &first = arguments.front();
    std::vector<std::string> names;
    for (const CLI::App *subcommand : app.get_subcommands({}))
      names.push_back(subcommand->get_name());
    if (std::find(names.begin(), names.end(), first) != names.end() || first == "-h" ||
        first == "--help" || first == "--version")
      return false;

    std::error_code ignored;
    if (first.find_first_of("-./") == std::string::npos && !std::filesystem::exists(first, ignored))
      throw InputError(fmt::format("\"{}\" is neither a file nor a command. The commands are {}.",
                                   first, fmt::join(names, ", ")));
    return true;
  }

  CLI::App app{"Pontoon simulates waves that meet a partially immersed body.", "pontoon"};
  Command command;
  CaseOptions options;
  RunFlags flags;
  std::string format = "prm";
};

/// Under mpirun all ranks get here with the same error. The first speaks for them, and gives the
/// status: mpirun would kill it, perhaps before its message, if another ended with a failure first.
int fail(const char *message, int status)
{
  if (!is_speaker())
    return exit_status::finished;
  std::cerr << "Error: " << message << '\n';
  return status;
}
} // namespace
} // namespace pontoon

int main(int argc, char **argv)
{
  using namespace pontoon;

  // A limit on file size, or a closed pipe, then fails one write and does not end the process.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
  catch_interrupts();
  try
  {
    return CommandLine().execute({argv + 1, argv + argc});
  }
  catch (const InputError &error)
  {
    return fail(error.what(), exit_status::bad_input);
  }
  catch (const RangeError &error)
  {
    return fail(error.what(), exit_status::out_of_range);
  }
  catch (const std::bad_alloc &)
  {
    return fail("Out of memory. `pontoon check` estimates what a case needs.", exit_status::failed);
  }
  catch (const std::exception &error)
  {
    return fail(error.what(), exit_status::failed);
  }
  catch (...)
  {
    return fail("A plugin or a library threw an exception of an unknown type.",
                exit_status::failed);
  }
}
