#pragma once

#include <pontoon/driver/case.h>

// The changes by which checks and studies make another case of the user's.
namespace pontoon
{
/// The overrides that divide a case's cells and steps by @p factor.
std::vector<Override> scaled_by(const Setting &setting, double factor);

/// Those, and the ones that leave out its fields and Catalyst scripts.
std::vector<Override> refined_by(const Case &simulation, double factor);

/// The overrides that switch a case's Catalyst scripts off, if it has any.
std::vector<Override> without_catalyst(const Case &simulation);

/// The one list, and then the other.
std::vector<Override> followed_by(std::vector<Override> first, const std::vector<Override> &second);

/// A user's observer may print, or write where it likes, and so sees the user's run alone.
void dismiss_foreign_observers(Case &simulation);
} // namespace pontoon
