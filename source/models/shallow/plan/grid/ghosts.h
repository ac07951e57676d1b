#pragma once

#include "models/shallow/plan/grid/block.h"

// How values pass from block to block: into a rim, or to a block that takes another's place.
//
// A face belongs to the finest block that touches it, and between equals to that on its upper side.
// All that these functions read of a source is its own, so blocks may fill their rims at once.
namespace pontoon::shallow::plan
{
/// Picks one field of any block, which may lack it.
template <typename Value>
using Pick = Tile<Value> *(*)(Block &);

/// Copies, averages or repeats the source's cells.
template <typename Value>
void take_cells(Block &block, const Link &link, Pick<Value> pick);

/// The same, but interpolates, and leaves out cells that hold no more than @p dry.
void take_levels(Block &block, const Link &link, double dry);

/// Of values across the faces of an axis. A coarser source is interpolated between its faces from
/// @p margin to side - margin.
void take_faces(Block &block, const Link &link, int axis, Pick<float> pick, int margin);

// The whole rim.
template <typename Value>
void fill_cells(Block &block, Pick<Value> pick);
void fill_faces(Block &block, int axis, Pick<float> pick);

/// Next to a block of another size, both then see the same slope: that from the coarse cell to the
/// mean of the two fine ones (Losasso, Fedkiw and Osher). So no energy is made there.
void fill_levels(Block &block, double dry);

/// Likewise, for the first layer alone and without its corners.
void fill_sides(Block &block, Pick<float> pick);

/// Takes the faces on its lower sides from finer blocks. All blocks do this before fill_faces().
void take_finer_faces(Block &block, int axis, Pick<float> pick);

/// Gives the levels what the fluxes of those faces have lost by rounding, over a @p time.
void settle_seams(Block &block, double time);
} // namespace pontoon::shallow::plan
