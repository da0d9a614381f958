#include "common/file_size.h"

#include <sys/resource.h>

#include <cerrno>

namespace tuff {

bool IsAllowedFileSize(uint64_t size) {
  if (rlimit limit{}; ::getrlimit(RLIMIT_FSIZE, &limit) == 0 && size > limit.rlim_cur) {
    errno = EFBIG;
    return false;
  }
  return true;
}

}  // namespace tuff
