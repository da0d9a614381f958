#pragma once

#include <sys/resource.h>

#include <cerrno>
#include <cstdint>

namespace tuff {

/// Whether this process may make a file so large. If not, it sets errno as a failed write would.
/// The write itself would raise SIGXFSZ, which ends the process.
inline bool IsAllowedFileSize(uint64_t size) {
  if (rlimit limit{}; ::getrlimit(RLIMIT_FSIZE, &limit) == 0 && size > limit.rlim_cur) {
    errno = EFBIG;
    return false;
  }
  return true;
}

}  // namespace tuff
