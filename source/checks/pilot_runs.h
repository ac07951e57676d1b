#pragma once

#include <pontoon/driver/case.h>

#include <functional>

namespace pontoon
{
/// Measures the error of a model of long waves in a section, or of the linear one, by running the
/// case in Pot on a coarse mesh. Pot takes no beach, and for a train of long waves may be too dear
/// to go on to the end. Then both models run a pilot of the case: with the beach cut off, or for as
/// long as is cheap.
class PilotRuns
{
public:
  /// Reads all that it needs of the case's formulas, so that run() may be on another thread.
  explicit PilotRuns(const Case &original);

  /// Does nothing where it would be too dear. Whatever befalls it, it does not throw.
  void run(const std::function<bool()> &is_cancelled);

  bool has_ended() const { return !is_due; }

  /// By what share a figure of the @p summary is off, if the pilots have it or one of its kind.
  std::optional<double> difference(const Figure &figure, const Summary &summary) const;

private:
  void cut_off_beach();
  std::optional<Case> in_potential_flow() const;
  void compare(const std::function<bool()> &is_cancelled);

  const Case &original;
  bool is_due = false;

  /// For the pilots of both models.
  std::vector<Override> common;
  bool is_cut = false;

  /// Until which a pilot has to get.
  double least_time = 0;

  /// The second is empty where the run itself compares with the first.
  std::optional<Summary> potential, own;
};
} // namespace pontoon
