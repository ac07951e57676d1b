#pragma once

#include "input/parameters/declarations.h"

#include <memory>

namespace dealii
{
class ParameterHandler;
}

namespace pontoon
{
/// A dealii::ParameterHandler that is addressed by full keys and holds values in canonical form.
class Handler
{
public:
  Handler();
  ~Handler();

  /// Adds the entry, with the declaration's default and valid values.
  void declare(const Declaration &declaration);

  /// Sets the declaration's variable now and whenever the entry changes.
  void bind(const Declaration &declaration);

  void set(const std::string &key, const std::string &value);
  std::string get(const std::string &key) const;

  /// The text of a .prm file.
  std::string print(bool with_descriptions) const;

private:
  std::unique_ptr<dealii::ParameterHandler> handler;
};
} // namespace pontoon
