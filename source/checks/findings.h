#pragma once

#include <pontoon/observers/summary.h>

#include <functional>

// Which figures of a summary matter, and how they are doubted.
namespace pontoon
{
/// A figure is doubted if its error may exceed this share of it.
constexpr double doubted_error = 0.1;

/// Whether a figure is a result, and not exactly 0 by the nature of the case, as a fixed body's
/// heave is.
bool is_judged(const Figure &figure);

/// Those of the main figures that are judged. Where a run has harmonic figures or a sea's
/// statistics the peaks do not count, since they depend on how such waves were started, or on
/// chance. Those of the lines' tensions do.
std::vector<std::string> headline_keys(const Summary &summary);

/// What a change of a figure is measured against: its own magnitude, but no less than a tenth of
/// the largest main figure with its unit, so that one that is nearly zero does not dominate.
double figure_scale(const Figure &figure, const Summary &summary);

/// Whether the run had regular waves or a sea.
bool has_train_of_waves(const Summary &summary);

/// Adds to a figure's error what its analysis leaves open. If that exceeds the doubted share of the
/// figure, or of @p small, it is doubted with @p why.
void add_error(Summary &summary, const std::string &key, double error, double small,
               const std::string &why);

/// Without that of the mesh, what observers know of an error is no bound.
void forget_errors(Summary &summary);

/// Doubts the peak of an impact. @p why says what hit, and @p cure what to design to.
void doubt_impact(Summary &summary, const std::string &key, const std::string &why,
                  const std::string &cure);

/// Doubts each judged figure that is @p affected.
void doubt_all(Summary &summary, const std::string &why,
               const std::function<bool(const Meaning &)> &affected = {});

/// Doubts what a run that ended early has not seen the whole of.
void doubt_early_end(Summary &summary);

/// Gives each extreme that a sea is expected to reach the doubts of the peaks that it is fitted to.
void inherit_doubts(Summary &summary);

/// A sentence for each of the doubts that a run has of the figures @p keys, which it names.
std::vector<std::string> doubt_notes(const Summary &summary, const std::vector<std::string> &keys);

/// A second base class for an observer that judges the figures of others.
class Judging
{
public:
  virtual ~Judging() = default;

  /// Called once all observers have finished.
  virtual void judge(Summary &summary) const = 0;
};
} // namespace pontoon
