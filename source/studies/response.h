#pragma once

#include "studies/study.h"

namespace pontoon
{
/// Reads a list such as "3:9:0.5,12". Throws an InputError that names @p option.
std::vector<double> parse_numbers(const std::string &option, const std::string &text);

/// Solves the linear problem of a timeless case for the options' waves, and writes response.csv,
/// response.json and the files for other programs. Throws InputError.
StudyResult respond(const StudyOptions &options);

/// What `check` says of that, in lines that begin with "#". Throws InputError.
std::string describe_scan(const Case &simulation, const Waves &waves);

/// The size of a case's run, or of its scan if the options have waves. Throws an InputError if it
/// is refused, or if the ranks lack the memory.
struct Demand
{
  double unknowns, bytes;
};
Demand demand_of(const Case &simulation, const StudyOptions &options,
                 const Communicator &ranks = {});

/// Runs a case, or scans it. A scan's figures are the largest value of each column, such as
/// "max_heave", the period of its highest resonance, and the figures of a sea.
Summary run_or_scan(Case &simulation, const StudyOptions &options, const RunOptions &run_options,
                    unsigned int threads);
} // namespace pontoon
