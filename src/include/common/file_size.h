#pragma once

#include <cstdint>

namespace tuff {

/// Whether this process may make a file so large. If not, it sets errno as a failed write would.
/// The write itself would raise SIGXFSZ, which ends the process.
bool IsAllowedFileSize(uint64_t size);

}  // namespace tuff
