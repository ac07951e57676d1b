#include "base/threads.h"

#include <deal.II/base/multithread_info.h>
#include <deal.II/base/thread_management.h>

#include <mutex>

namespace pontoon
{
void keep_deal_ii_to_one_thread()
{
  // It still runs its tasks through TBB, which loads further libraries for the first one.
  static std::once_flag once;
  std::call_once(once,
                 []
                 {
                   dealii::MultithreadInfo::set_thread_limit(1);
                   dealii::Threads::new_task([] {}).join();
                 });
}

std::unique_lock<std::recursive_mutex> take_turn_at_libraries()
{
  static std::recursive_mutex mutex;
  return std::unique_lock(mutex);
}
} // namespace pontoon
