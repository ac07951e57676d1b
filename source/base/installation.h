#pragma once

#include <filesystem>

namespace pontoon
{
/// The directory of Pontoon's shared library, wherever the build or installation has been moved.
std::filesystem::path library_directory();

/// Holds `prm`, `catalyst/pipelines`, and `python` with Pontoon's Python packages. A build
/// directory has the same layout as an installation. Throws if the files are gone.
std::filesystem::path data_directory();
} // namespace pontoon
