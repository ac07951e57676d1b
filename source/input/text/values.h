#pragma once

#include <pontoon/base/parameters.h>

#include <string_view>

/// Reads the values of parameters. Each function throws an InputError that gives cause and cure,
/// and leaves it to the caller to say where.
namespace pontoon::values
{
/// "a number above 0", "a whole number from 1 to 8", with @p noun as the first words.
std::string describe(const std::string &noun, Range range);

/// Whether the text is empty or `auto`.
bool is_automatic(std::string_view text);

double number(std::string_view text, Range range);
int integer(std::string_view text, Range range);
bool boolean(std::string_view text);

/// The index of one of @p names, in any letter case.
std::size_t choice(std::string_view text, const std::vector<std::string> &names);

/// Separated by commas or spaces, or by semicolons, which allow decimal commas. A list that is
/// likely but not certain to be read as meant adds to @p warnings.
std::vector<double> numbers(std::string_view text, Range range, std::vector<std::string> &warnings);

/// Names separated by commas or semicolons, with their quotes removed.
std::vector<std::string> names(std::string_view text);
} // namespace pontoon::values
