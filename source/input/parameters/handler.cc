#include "input/parameters/handler.h"

#include <pontoon/base/errors.h>

#include "input/text/text.h"

#include <deal.II/base/parameter_handler.h>

#include <sstream>

namespace pontoon
{
namespace
{
/// The canonical values of a declaration. deal.II's own patterns read numbers in the global locale.
class CanonicalValues : public dealii::Patterns::PatternBase
{
public:
  explicit CanonicalValues(Declaration of) : declaration(std::move(of)) {}

  bool match(const std::string &value) const override
  {
    try
    {
      Declaration::Reading reading;
      return value == declaration.preset || declaration.kind != Declaration::Kind::plain ||
             declaration.canonical(value, reading) == value;
    }
    catch (const InputError &)
    {
      return false;
    }
  }

  std::string description(const OutputStyle /*style*/) const override { return declaration.valid; }

  std::unique_ptr<PatternBase> clone() const override
  {
    return std::make_unique<CanonicalValues>(declaration);
  }

private:
  Declaration declaration;
};

/// Stays in the subsection of a key while it lives.
class Subsection
{
public:
  Subsection(dealii::ParameterHandler &parameters, std::string key)
      : name(std::move(key)), handler(parameters)
  {
    for (std::size_t slash = 0; (slash = name.find('/')) != std::string::npos; ++depth)
    {
      handler.enter_subsection(name.substr(0, slash));
      name.erase(0, slash + 1);
    }
  }
  Subsection(const Subsection &) = delete;
  Subsection &operator=(const Subsection &) = delete;
  ~Subsection()
  {
    for (; depth > 0; --depth)
      handler.leave_subsection();
  }

  /// The key's last part.
  std::string name;

private:
  dealii::ParameterHandler &handler;
  int depth = 0;
};
} // namespace

Handler::Handler() : handler(std::make_unique<dealii::ParameterHandler>()) {}

Handler::~Handler() = default;

void Handler::declare(const Declaration &declaration)
{
  std::string documentation = declaration.description;
  if (declaration.kind == Declaration::Kind::plain)
    documentation += " [" + declaration.valid + (declaration.required ? "; required]" : "]");
  const Subsection subsection(*handler, declaration.key);
  handler->declare_entry(subsection.name, declaration.preset, CanonicalValues(declaration),
                         documentation);
}

void Handler::bind(const Declaration &declaration)
{
  // The handler calls a new action with the default, which may be no value or another plugin's.
  const auto bound = std::make_shared<bool>(false);
  const Subsection subsection(*handler, declaration.key);
  handler->add_action(subsection.name,
                      [bound, assign = declaration.assign](const std::string &value)
                      {
                        if (*bound)
                          assign(value);
                      });
  *bound = true;
}

void Handler::set(const std::string &key, const std::string &value)
{
  const Subsection subsection(*handler, key);
  handler->set(subsection.name, value);
}

std::string Handler::get(const std::string &key) const
{
  const std::vector<std::string_view> path = text::split(key, "/");
  return handler->get({path.begin(), path.end() - 1}, std::string(path.back()));
}

std::string Handler::print(bool with_descriptions) const
{
  using Style = dealii::ParameterHandler;
  std::ostringstream stream;
  handler->print_parameters(stream, (with_descriptions ? Style::PRM : Style::ShortPRM) |
                                        Style::KeepDeclarationOrder);

  // Leave out deal.II's title, its notes of empty defaults, and spaces at the ends of lines.
  const std::string printed = stream.str();
  std::string tidy;
  for (std::string_view rest = printed; !rest.empty();)
  {
    std::string_view line = text::take_line(rest);
    if (constexpr std::string_view note = "# default: "; text::ends_with(line, note))
      line.remove_suffix(note.size());
    const bool is_title =
        tidy.empty() && (line == "# Listing of Parameters" || text::starts_with(line, "# ---"));
    const bool is_spare = line.empty() && (tidy.empty() || text::ends_with(tidy, "\n\n"));
    if (!is_title && !is_spare)
      tidy.append(line.substr(0, line.find_last_not_of(' ') + 1)) += '\n';
  }
  return text::ends_with(tidy, "\n\n") ? tidy.substr(0, tidy.size() - 1) : tidy;
}
} // namespace pontoon
