#pragma once

#include <cstdlib>
#include <string>

namespace pontoon::testing
{
inline unsigned int from_environment(const char *name, unsigned int otherwise)
{
  const char *given = std::getenv(name);
  return given != nullptr ? std::stoul(given) : otherwise;
}
} // namespace pontoon::testing
