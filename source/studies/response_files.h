#pragma once

#include "response/wamit.h"
#include "response/wave_maps.h"
#include "studies/study.h"

namespace pontoon
{
/// What a finished scan has for other programs, and for its report.
struct ScanExtras
{
  std::optional<response::WamitFiles> wamit;
  std::vector<response::WaveMap> maps;
  std::vector<Corners> outlines;
};

/// The contents of a scan's files, by their names. One that cannot be made is a failure of the @p
/// result.
std::map<std::string, std::string> response_files(const Case &simulation,
                                                  const response::Scan &scan,
                                                  const ScanExtras &extras, StudyResult &result);

/// All that any scan may have left, but for those of every study.
std::vector<std::string> response_file_names();

/// For a terminal.
std::string response_table(const response::Scan &scan);

/// A reading as a cell of response.csv has it.
double value_of(const response::Reading &reading);
} // namespace pontoon
