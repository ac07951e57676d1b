#pragma once

#include <pontoon/observers/summary.h>

#include <functional>

// What kind of thing a figure is, as its key and hint tell.
namespace pontoon
{
/// Whether a figure is about the computation, such as its cost or drift, and not about the flow.
bool is_bookkeeping(const std::string &key);

/// Whether a figure is the most or the least that a signal has been, or a total that only grows.
bool is_extreme(const std::string &key);

/// Marks a figure that no run of this case can have, such as the run-up at an open end.
void set_inapplicable(Summary &summary, const std::string &key, const std::string &why,
                      const std::string &unit = {});
bool applies(const Figure &figure);

/// Doubts each figure of the flow whose key is @p affected. One that is exactly 0, such as a fixed
/// body's heave, is so by the nature of the case.
void doubt_all(Summary &summary, const std::string &why,
               const std::function<bool(const std::string &)> &affected = {});

/// A second base class for an observer that judges the figures of others.
class Judging
{
public:
  virtual ~Judging() = default;

  /// Called once all observers have finished.
  virtual void judge(Summary &summary) const = 0;
};
} // namespace pontoon
