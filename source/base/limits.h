#pragma once

#include <cstddef>

/// Bounds on the input, far above real needs. doc/input.md lists them.
namespace pontoon::limits
{
constexpr std::size_t parameter_file_bytes = 1U << 20U;
constexpr std::size_t data_file_bytes = 64U << 20U;
constexpr std::size_t include_depth = 16;
constexpr std::size_t included_files = 100;
constexpr std::size_t subsection_depth = 8;
constexpr std::size_t key_bytes = 500;
constexpr std::size_t assignments = 10'000;
constexpr std::size_t table_rows = 2'000'000;
constexpr std::size_t table_columns = 1000;
constexpr double record_steps = 2e6;
constexpr std::size_t outline_points = 20'000;
constexpr std::size_t formula_bytes = 4000;
constexpr int bodies = 100;
constexpr double tilt = 0.8;
constexpr double unknowns_2d = 2e7;
constexpr double unknowns_3d = 2e9;
constexpr double steps = 1e8;
} // namespace pontoon::limits
