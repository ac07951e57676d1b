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

/// Whether a figure is one that a design rests on: reflection, transmission, run-up, a body's
/// forces, impulse and heave, and the height of regular waves or of a sea at a gauge.
bool is_headline(const std::string &key);

/// The headline figures that a run has reached, less those that are 0, like a fixed body's heave.
/// Where it has harmonic figures or a sea's statistics those alone count, since the peaks of such
/// waves depend on how they were started, or on chance.
std::vector<std::string> headline_keys(const Summary &summary);

/// What a change of a figure is measured against: its own magnitude, but no less than a tenth of
/// the largest headline figure with its unit, so that one that is nearly zero does not dominate.
double figure_scale(const Figure &figure, const Summary &summary);

/// Whether the run had regular waves or a sea.
bool has_train_of_waves(const Summary &summary);

/// Marks a figure that no run of this case can have, such as the run-up at an open end.
void set_inapplicable(Summary &summary, const std::string &key, const std::string &why,
                      const std::string &unit = {});
bool applies(const Figure &figure);

/// Doubts the peak of an impact, which no refinement cures. @p why says what hit, and @p cure what
/// to design to.
void doubt_impact(Summary &summary, const std::string &key, const std::string &why,
                  const std::string &cure);
bool is_impact(const Figure &figure);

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
