#pragma once

#include "driver/case_contents.h"
#include "support/refusal.h"

namespace pontoon::testing
{
/// Assignments as --set takes them.
using Changes = std::vector<std::string>;

/// An empty basin of depth 1 with still water, changed as given.
inline Case basin_with(const Changes &changes, const Changes &further = {})
{
  std::vector<Override> overrides;
  for (const Changes *list : {&changes, &further})
    for (const std::string &change : *list)
      overrides.push_back(parse_override(change));
  return Case::from_text("set Model = sgn\nset End time = 25\nset Gravity = 1\nset Density = 1\n"
                         "set Basin/Length = 45\nset Basin/Depth = 1\n",
                         overrides);
}

/// Changes that make a case impossible, and what the message has to mention.
struct Mistake
{
  Changes changes;
  std::vector<std::string> parts;
};

inline void expect_refusals(const Changes &common, const std::vector<Mistake> &mistakes)
{
  for (const Mistake &mistake : mistakes)
    EXPECT_TRUE(mentions(refusal_of([&] { basin_with(common, mistake.changes); }), mistake.parts));
}

inline std::string warnings_of(const Case &simulation)
{
  std::string all;
  for (const std::string &warning : simulation.warnings())
    all += warning + '\n';
  return all;
}
} // namespace pontoon::testing
