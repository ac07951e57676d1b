#pragma once

#include <cpl_conv.h>
#include <cpl_error.h>
#include <cpl_http.h>

#include <memory>
#include <mutex>
#include <string>

namespace pontoon::survey
{
/// One thread at a time uses GDAL. Meanwhile that prints nothing, and fetches no address, whichever
/// drivers another part of the process has given it.
class Turn
{
public:
  Turn()
  {
    CPLPushErrorHandler(CPLQuietErrorHandler);
    CPLErrorReset();
    CPLHTTPPushFetchCallback(refuse, nullptr);
  }
  Turn(const Turn &) = delete;
  Turn &operator=(const Turn &) = delete;
  ~Turn()
  {
    CPLHTTPPopFetchCallback();
    CPLPopErrorHandler();
    --n_held;
  }

private:
  static CPLHTTPResult *refuse(const char *, CSLConstList, GDALProgressFunc, void *,
                               CPLHTTPFetchWriteFunc, void *, void *)
  {
    auto *result = static_cast<CPLHTTPResult *>(CPLCalloc(1, sizeof(CPLHTTPResult)));
    result->nStatus = 1;
    return result;
  }

  // A recursive mutex would not know its owner in a child process.
  static inline std::mutex mutex;
  static inline thread_local int n_held = 0;
  std::unique_lock<std::mutex> lock =
      n_held++ == 0 ? std::unique_lock(mutex) : std::unique_lock<std::mutex>();

  CPLConfigOptionSetter remote_files{"CPL_VSIL_CURL_ALLOWED_FILENAME", "none", false},
      sidecars{"GDAL_PAM_ENABLED", "YES", false},
      vertical_systems{"GTIFF_REPORT_COMPD_CS", "YES", false};
};

/// Deleting an object of GDAL's takes a turn too.
struct TurnDeleter
{
  template <typename Object>
  void operator()(Object *object) const
  {
    const Turn turn;
    delete object;
  }
};

template <typename Object>
using Owned = std::unique_ptr<Object, TurnDeleter>;

inline std::string text_of(const char *text)
{
  return text != nullptr ? text : "";
}
} // namespace pontoon::survey
