#pragma once

#include <pontoon/driver/case.h>

// What a case is going to take, told without running it.
namespace pontoon
{
double foreseen_steps(const Case &simulation);

/// Of one core of the machine of doc/performance.md: the model's Plan::seconds, and what bodies,
/// lines and observers add to each step. It leaves out files and the checks.
double foreseen_seconds(const Case &simulation);

/// "about 4 times as long", of running the @p other in place of a case.
std::string relative_cost(const Case &other, const Case &simulation);
} // namespace pontoon
