#pragma once

#include <filesystem>
#include <string>

namespace pontoon
{
struct MemoryLimit
{
  double bytes;

  /// Who sets it, as the subject of a sentence: "this machine has".
  const char *source;
};

/// What each of some @p processes that share this machine can have: the least that the machine,
/// their control group and `ulimit -v` or `-d` leave.
MemoryLimit memory_limit(unsigned int processes = 1);

/// The least limit of this process's control group and those above it, or infinity.
double control_group_memory(const std::filesystem::path &root = "/");

/// Throws an InputError that ends with the @p cure if each of the processes cannot have @p bytes.
void require_memory(double bytes, const std::string &cure, unsigned int processes = 1);

/// "48.2 GB"
std::string bytes_text(double bytes);
} // namespace pontoon
