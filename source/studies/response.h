#pragma once

#include "studies/study.h"

namespace pontoon
{
struct ResponseOptions
{
  std::vector<double> periods;

  /// In degrees; by default that of the case's wave.
  std::vector<double> headings;
};

/// Reads a list such as "3:9:0.5,12". Throws an InputError that names @p option.
std::vector<double> parse_numbers(const std::string &option, const std::string &text);

/// Solves the linear problem of a timeless case, and writes response.csv, response.json and WAMIT's
/// files. Throws InputError.
StudyResult respond(const StudyOptions &options, const ResponseOptions &choice);
} // namespace pontoon
