#pragma once

#include "driver/case_contents.h"
#include "driver/checkpoint.h"

// All that knows what earlier releases stored.
namespace pontoon
{
/// The values of a stored case by key, as Case::Contents::fingerprint has them.
using StoredValues = std::map<std::string, std::string>;

/// The overrides with which @p simulation has the defaults that a stored run had, in the keys that
/// the user has left alone.
std::vector<Override> former_defaults(const StoredValues &stored, const Case::Contents &simulation);

/// Gives a checkpoint the entries that this release writes for its case. Throws an InputError if
/// its state is not that case's.
void upgrade(Checkpoint &checkpoint, const Case::Contents &simulation);
} // namespace pontoon
