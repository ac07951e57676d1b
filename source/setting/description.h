#pragma once

#include <pontoon/setting/setting.h>

namespace pontoon
{
/// Sentences on how the free bodies lie in equilibrium, and on their lines.
std::vector<std::string> describe_equilibrium(const Setting &setting);
} // namespace pontoon
