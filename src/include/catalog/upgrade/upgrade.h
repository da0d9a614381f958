#pragma once

// The step from format version 1 to the present one. Only this folder knows version 1.
//
// The upgrade never writes to the old file or its log. It copies what they have committed into a
// new file, FILE-upgrading, syncs that, and renames it over the old one. So after a crash the name
// leads to the old file or to the new one, whole. The old log is removed only once the rename is
// on the disk. Until then it does no harm, because the new file does not name it.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "storage/disk/work_space.h"

namespace tuff {

/// As FileSystem::OpenExclusive, but what it returns is never in format version 1. With kReadWrite
/// such a file is upgraded, in a pool of `pool_pages`. With kReadOnly it stays as it is, and the
/// result is an upgraded copy in a temporary file. Throws kCorruption if any page is damaged.
std::unique_ptr<File> OpenUpgraded(FileSystem* files, const std::string& path, Access access,
                                   size_t pool_pages, WorkSpace* work_space);

/// What CheckDatabase does for the present format. Nothing if the file is not in version 1.
std::optional<std::vector<std::string>> CheckIfVersion1(FileSystem* files, const std::string& path);

}  // namespace tuff
