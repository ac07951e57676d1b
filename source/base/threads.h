#pragma once

// What the process's libraries are told about threads.
namespace pontoon
{
/// Pontoon gives its cores to cases and to ranks, and deal.II's threads would compete with those.
/// Whatever is about to call deal.II calls this first.
void keep_deal_ii_to_one_thread();

/// Asks MPI, if it has yet to start, to take calls from several threads at once. That is not the
/// default, because some networks' fastest drivers are then passed over.
void ask_for_concurrent_mpi();

/// Whether MPI, which has started, does take them.
bool has_concurrent_mpi();
} // namespace pontoon
