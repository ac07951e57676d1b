// Runs a range of generated jobs, each in a process of its own, and tallies how they end.

#include "output/files.h"
#include "support/jobs/outcome.h"
#include "support/paths.h"

#include <CLI/CLI.hpp>
#include <fmt/ranges.h>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>

namespace pontoon::testing
{
namespace
{
namespace fs = std::filesystem;

struct Options
{
  unsigned int first = 0, last = 0;
  unsigned int limit = 60;
  bool only_checks = false;
  std::string write, keep;
};

/// A process that waits for ever uses no processor time, so the wall time has a limit too.
constexpr unsigned int wall_per_processor_time = 10;

/// Leaves the verdict and then the details in the file `outcome`. Only a sanitizer's finding gives
/// another exit status than 0.
[[noreturn]] void run_as_child(const Job &job, const fs::path &directory, const Options &options)
{
  const rlimit time{options.limit, options.limit + 1}, no_core{0, 0};
  setrlimit(RLIMIT_CPU, &time);
  setrlimit(RLIMIT_CORE, &no_core);
  alarm(wall_per_processor_time * options.limit);
  const JobOutcome outcome = run_job(job, directory, options.only_checks);
  std::string text =
      outcome.verdict + (outcome.faults.empty() ? "" : ", with a fault") + '\n' + outcome.message;
  for (const std::string &fault : outcome.faults)
    text += "\n    FAULT: " + fault;
  write_atomically(directory / "outcome", text);
  std::exit(0);
}

struct Ending
{
  std::string verdict, details;
  double seconds = 0;
  bool is_faulty = true;
};

Ending run_apart(const Job &job, const fs::path &directory, const Options &options)
{
  std::fflush(stdout);
  const pid_t child = fork();
  if (child == 0)
    run_as_child(job, directory, options);
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) != child)
    throw std::system_error(errno, std::generic_category(), "Cannot start a job's process");

  const double seconds = usage.ru_utime.tv_sec + usage.ru_stime.tv_sec +
                         1e-6 * (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
  if (WIFSIGNALED(status))
  {
    const int signal = WTERMSIG(status);
    return {signal == SIGXCPU || signal == SIGALRM ? "failed: out of time" : "failed: crash",
            strsignal(signal), seconds};
  }
  if (WEXITSTATUS(status) != 0 || !exists(directory / "outcome"))
    return {"failed: exit", fmt::format("status {}", WEXITSTATUS(status)), seconds};
  const std::string text = read_file(directory / "outcome");
  const std::size_t end = text.find('\n');
  return {text.substr(0, end), text.substr(end + 1), seconds,
          text.find("FAULT") != std::string::npos};
}

/// Returns the number of jobs with a fault.
int run_all(const Options &options)
{
  std::map<std::string, std::vector<unsigned int>> seeds;
  double seconds = 0;
  int n_faulty = 0;
  for (unsigned int seed = options.first; seed <= options.last; ++seed)
  {
    const Job job = draw_job(seed);
    const ScratchDirectory scratch;
    const Ending ending = run_apart(job, scratch.path(), options);
    fmt::print("{} ({}) {:.1f} s, {}. {}\n", seed, job.title(), ending.seconds, ending.verdict,
               ending.details);
    seeds[ending.verdict].push_back(seed);
    seconds += ending.seconds;
    n_faulty += static_cast<int>(ending.is_faulty);
    if (ending.is_faulty && options.keep.empty())
      fmt::print("{}", job.text());
    if (ending.verdict != "finished" && !options.keep.empty())
      job.write(fs::path(options.keep) / std::to_string(seed));
  }

  fmt::print("\nA job takes {:.2f} s of processor time on average.\n",
             seconds / (options.last - options.first + 1));
  for (const auto &[verdict, own] : seeds)
    fmt::print("{:5} {}{}\n", own.size(), verdict,
               verdict == "finished" ? "" : fmt::format(" {}", own));
  return n_faulty;
}
} // namespace
} // namespace pontoon::testing

int main(int argc, char **argv)
{
  using namespace pontoon::testing;
  Options options;
  CLI::App app(
      "Runs generated jobs, and tallies how they end. The exit status is 1 if any has a fault.");
  app.add_option("FIRST", options.first, "The first seed")->required();
  app.add_option("LAST", options.last, "The last seed; by default the first");
  app.add_option("--limit", options.limit, "The seconds of processor time that a job may take")
      ->capture_default_str();
  app.add_flag("--check", options.only_checks, "Only read and check the jobs");
  app.add_option("--write", options.write,
                 "Run nothing, and write each job to a folder in this one");
  app.add_option("--keep", options.keep,
                 "Write each job that does not finish to a folder in this one");
  CLI11_PARSE(app, argc, argv);
  options.last = std::max(options.last, options.first);

  if (options.write.empty())
    return run_all(options) == 0 ? 0 : 1;
  for (unsigned int seed = options.first; seed <= options.last; ++seed)
    fmt::print("{}\n",
               draw_job(seed).write(fs::path(options.write) / std::to_string(seed)).string());
}
