#include "studies/study.h"

#include "driver/case_contents.h"
#include "driver/output_folder.h"
#include "driver/progress.h"
#include "driver/summary_file.h"

#include <fmt/core.h>

namespace pontoon
{
std::string cell(std::optional<double> value, int digits)
{
  return value ? fmt::format("{:.{}g}", *value, digits) : "";
}

std::string without_origin(const std::string &message)
{
  const std::string origin = "--set: ";
  return message.substr(message.rfind(origin, 0) == 0 ? origin.size() : 0);
}

Outcome attempt(const std::function<Summary()> &run)
{
  try
  {
    Summary summary = run();
    if (!summary.failures.empty())
      return {"failed", summary.failures.front(), summary};
    return {status_name(summary.status), summary.status == Status::finished ? "" : summary.reason,
            summary};
  }
  catch (const InputError &error)
  {
    return {"invalid", without_origin(error.what()), {}};
  }
  catch (const std::bad_alloc &)
  {
    return {"failed", "It ran out of memory.", {}};
  }
  catch (const std::exception &error)
  {
    return {"failed", error.what(), {}};
  }
  catch (...)
  {
    return {"failed", "A plugin or a library threw an exception of an unknown type.", {}};
  }
}

void account_for(const std::string &name, const Outcome &outcome, StudyResult &result)
{
  if (outcome.status == "failed")
    result.failures.push_back(fmt::format("{}: {}", name, outcome.reason));
  if (outcome.status == "interrupted")
  {
    result.status = Status::interrupted;
    result.reason = fmt::format("A signal ended the study during {}.", name);
  }
}

Override run_directory(const std::filesystem::path &study, const std::string &name)
{
  return {"Output/Directory", study / "runs" / name};
}

bool uses_key(const Case &simulation, const std::string &key)
{
  return simulation.contents().fingerprint.count(key) != 0;
}

void make_room(OutputFolder &folder, const std::string &name, const StudyOptions &options,
               std::vector<std::string> further_files)
{
  further_files.insert(further_files.begin(),
                       {name + ".json", name + ".csv", "report.html", "journal", "runs"});
  const std::optional<std::filesystem::path> attic =
      folder.set_aside(further_files, options.overwrite);
  if (attic && options.show_progress)
    tell(fmt::format("Earlier results have moved to {}.", attic->string()));
}

void add_report(ReportKind kind, const Case &simulation, StudyResult &result)
{
  if (!simulation.contents().report || result.status == Status::interrupted)
    return;
  if (std::optional<std::string> failure = write_report(kind, result.directory))
    result.warnings.push_back(std::move(*failure));
}
} // namespace pontoon
