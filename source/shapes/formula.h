#pragma once

#include <memory>
#include <string>
#include <vector>

namespace pontoon
{
/// A user's expression in up to two variables, evaluated by muParser.
class Formula
{
public:
  /// Throws an InputError that names @p parameter.
  Formula(const std::string &expression, const std::vector<std::string> &variables,
          const std::string &parameter);
  ~Formula();

  double operator()(double first, double second) const;

  /// The same, but throws an InputError where the value is not finite.
  double checked(double first, double second) const;

  bool uses(std::size_t variable) const;

  /// Whether it has a function or a condition that can make a corner.
  bool may_have_kinks() const;

private:
  struct Parser;
  std::unique_ptr<Parser> parser;
};
} // namespace pontoon
