#pragma once

#include <gtest/gtest.h>

#include <span>

#include "recovery/contents.h"
#include "recovery/faulty_file_system.h"

namespace tuff {

/// Whether the database that a crash left in `image`, at the path of CrampedOptions:
///
/// - opens, for reading alone and then for writing, with the same one of `allowed` both times;
/// - passes CheckDatabase both times, and has no lost page once it is recovered;
/// - takes a new commit, which outlasts a power cut together with all the rest.
testing::AssertionResult Recovers(FaultyFileSystem image, std::span<const Contents> allowed);

/// Opens the database as a process does after a crash, commits once without changing its contents,
/// and closes it.
void RecoverAndWrite(FaultyFileSystem* files);

}  // namespace tuff
