#include "shapes/formula.h"

#include <pontoon/base/errors.h>

#include "base/constants.h"
#include "base/limits.h"
#include "input/text/text.h"

#include <fmt/core.h>
#include <muParser.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace pontoon
{
namespace
{
void define_functions(mu::Parser &parser)
{
  parser.ClearConst();
  parser.DefineConst("pi", pi);
  parser.DefineConst("_pi", pi);
  parser.DefineFun(
      "if", +[](double test, double yes, double no) { return test != 0 ? yes : no; });
  parser.DefineFun(
      "pow", +[](double base, double power) { return std::pow(base, power); });
  parser.DefineFun(
      "log", +[](double x) { return std::log(x); });
  parser.DefineFun(
      "sech", +[](double x) { return 1 / std::cosh(x); });
  parser.DefineFun(
      "erf", +[](double x) { return std::erf(x); });
  parser.DefineFun(
      "erfc", +[](double x) { return std::erfc(x); });
  parser.DefineFun(
      "floor", +[](double x) { return std::floor(x); });
  parser.DefineFun(
      "ceil", +[](double x) { return std::ceil(x); });
}

/// In muParser's spelling: lower case, ASCII, and ^ for a power.
std::string tidy(const std::string &expression)
{
  std::string result = text::lower(text::plain(expression));
  for (const auto &[written, meant] : {std::pair<std::string_view, std::string_view>{"**", "^"},
                                       {"\u03c0", "pi"},
                                       {"\u00b2", "^2"},
                                       {"\t", " "}})
    for (std::size_t at = 0; (at = result.find(written, at)) != std::string::npos;)
      result.replace(at, written.size(), meant);
  return result;
}

/// In 20 < x < 30 the first comparison gives 0 or 1, and that is compared with 30.
void refuse_chained_comparisons(const std::string &expression)
{
  // Whether the present operand of && and the like has a comparison, by depth of brackets.
  std::vector<bool> compares{false};
  for (std::size_t at = 0; at < expression.size(); ++at)
  {
    const char c = expression[at];
    if (c == '(')
      compares.push_back(false);
    else if (c == ')' && compares.size() > 1)
      compares.pop_back();
    else if (text::contains("&|?:,", {&c, 1}))
      compares.back() = false;
    else if (text::contains("<>=!", {&c, 1}))
    {
      if (compares.back())
        throw mu::ParserError("It chains two comparisons. Join them by &&, as in 20 < x && x < 30");
      compares.back() = true;
      at += expression[at + 1] == '=' ? 1 : 0;
    }
  }
}

/// muParser takes these, with a meaning that no user intends.
void refuse_traps(const std::string &expression)
{
  for (std::size_t at = expression.find('='); at != std::string::npos;
       at = expression.find('=', at + 2))
    if (expression[at + 1] != '=' &&
        (at == 0 || !text::contains("<>!", expression.substr(at - 1, 1))))
      throw mu::ParserError("It has a single '='. Give the right-hand side alone, and compare "
                            "with '=='");
  if (text::contains(expression, "\""))
    throw mu::ParserError("It has a stray quote");
  refuse_chained_comparisons(expression);
}
} // namespace

struct Formula::Parser
{
  mu::Parser engine;
  std::array<double, 2> arguments{};
  std::array<bool, 2> used{};
  std::vector<std::string> variables;
  std::string expression;
  std::string parameter;
};

Formula::Formula(const std::string &expression, const std::vector<std::string> &variables,
                 const std::string &parameter)
    : parser(std::make_unique<Parser>())
{
  if (expression.size() > limits::formula_bytes)
    throw InputError(parameter, fmt::format("The formula is longer than the limit of {} "
                                            "characters. Use a table.",
                                            limits::formula_bytes));
  parser->variables = variables;
  parser->expression = tidy(expression);
  parser->parameter = parameter;
  try
  {
    refuse_traps(parser->expression);
    define_functions(parser->engine);
    for (std::size_t i = 0; i < variables.size(); ++i)
      parser->engine.DefineVar(variables[i], &parser->arguments.at(i));
    parser->engine.SetExpr(parser->expression);
    parser->engine.Eval();
    if (parser->engine.GetNumResults() != 1)
      throw mu::ParserError("It has a comma outside any function. Write decimals with a point");
    const mu::varmap_type used = parser->engine.GetUsedVar();
    for (std::size_t i = 0; i < variables.size(); ++i)
      parser->used.at(i) = used.count(variables[i]) > 0;
  }
  catch (const mu::ParserError &error)
  {
    const std::string cause = error.GetMsg().substr(0, 200);
    throw InputError(parameter,
                     fmt::format("Cannot read {}. {}{} Give a number with no unit, or a formula in "
                                 "{} such as 1 + 0.1*sin({}).",
                                 text::cite(expression), cause,
                                 text::ends_with(cause, ".") ? "" : ".",
                                 text::join(variables, " and "), variables.at(0)));
  }
}

Formula::~Formula() = default;

double Formula::operator()(double first, double second) const
{
  parser->arguments = {first, second};
  return parser->engine.Eval();
}

double Formula::checked(double first, double second) const
{
  const double value = (*this)(first, second);
  if (std::isfinite(value))
    return value;
  std::vector<std::string> place;
  for (std::size_t i = 0; i < parser->variables.size(); ++i)
    if (uses(i))
      place.push_back(fmt::format("{} = {:.6g}", parser->variables[i], parser->arguments.at(i)));
  throw InputError(parser->parameter,
                   fmt::format("{} has no finite value{}{}. Look for a division by zero, or the "
                               "root or logarithm of a negative number.",
                               text::cite(parser->expression), place.empty() ? "" : " at ",
                               text::join(place)));
}

bool Formula::uses(std::size_t variable) const
{
  return parser->used.at(variable);
}

bool Formula::may_have_kinks() const
{
  constexpr std::array marks = {"abs",  "min",   "max",  "<",    ">",
                                "sign", "floor", "ceil", "rint", "sqrt"};
  return std::any_of(marks.begin(), marks.end(),
                     [&](const char *mark) { return text::contains(parser->expression, mark); });
}
} // namespace pontoon
