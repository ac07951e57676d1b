#pragma once

#include "studies/study.h"

#include <map>

namespace pontoon
{
/// One model, with one condition at the faces, on the user's case.
struct Contender
{
  std::string model;

  /// Empty if the model or the case has no use for one.
  std::string compatibility;

  Outcome outcome;

  /// From the reference's figures, with their signs, relative to figure_scale().
  std::map<std::string, double> differences;

  /// The largest magnitude among the judged figures. It is empty if one of them is missing.
  std::optional<double> largest_difference;
  std::string worst_figure;

  /// "pot", "sgn-pressure", ...
  std::string name() const { return compatibility.empty() ? model : model + '-' + compatibility; }
};

/// Sets finished runs against the first of them, which is to be the most complete model.
class Comparison
{
public:
  /// The choice rests on @p figures, or on all the headline figures if there are none.
  Comparison(std::vector<Contender> contenders, double tolerance,
             const std::vector<std::string> &figures);

  const std::vector<Contender> &contenders() const { return runs; }
  double tolerance() const { return allowed; }

  /// The chosen figures that the reference has.
  const std::vector<std::string> &judged() const { return keys; }

  /// Null if no run finished.
  const Contender *reference() const;

  bool is_within_tolerance(const Contender &contender) const;

  /// Null if there is nothing to judge by.
  const Contender *cheapest() const;

  /// The choice in a sentence.
  std::string verdict() const;

  /// What the reader has to know to trust it.
  const std::vector<std::string> &notes() const { return remarks; }

private:
  void choose_figures(const std::vector<std::string> &figures);
  void measure(Contender &contender) const;
  void gather_notes();

  std::vector<Contender> runs;
  double allowed;
  std::vector<std::string> keys;
  std::vector<std::string> remarks;
};
} // namespace pontoon
