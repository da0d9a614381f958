#pragma once

// What the checks of both format versions share. A fault is a sentence.

#include <string>
#include <string_view>
#include <vector>

#include "common/function_ref.h"
#include "common/ids.h"

namespace tuff {

/// Runs `check`. If that throws, adds the error to `*faults` after `subject`, and returns true.
bool NoteFault(std::string_view subject, std::vector<std::string>* faults,
               FunctionRef<void()> check);

/// Calls `read` for each page but the header. Returns the first errors, and a count of the rest.
std::vector<std::string> FindUnreadablePages(page_id_t page_count,
                                             FunctionRef<void(page_id_t)> read);

/// Throws kCorruption unless `lost` is empty.
void RequireNoLostPages(const std::vector<page_id_t>& lost);

}  // namespace tuff
