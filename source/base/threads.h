#pragma once

#include <mutex>

// What the process's libraries are told about threads.
namespace pontoon
{
/// Pontoon gives its cores to cases and to ranks, and deal.II's threads would compete with those.
/// Whatever is about to call deal.II calls this first.
void keep_deal_ii_to_one_thread();

/// Trilinos, Gmsh, GDAL and a serial BLAS are not safe on two threads, and some of them change the
/// environment. Cases on several threads hold this lock while they may call any: in their set-up,
/// and in three dimensions in their steps.
[[nodiscard]] std::unique_lock<std::recursive_mutex> take_turn_at_libraries();

bool launched_by_mpirun();

/// Makes a copy of a rank, in which MPI has not started, a lone process.
void forget_mpirun();

/// Whether MPI has started, and this process is not its first. Any thread may ask.
bool is_further_rank();
} // namespace pontoon
