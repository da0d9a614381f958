#pragma once

// A spreadsheet runs a cell such as =HYPERLINK(...) as a formula, in quotes or not, unless it
// starts with an apostrophe. Writing adds one apostrophe and reading removes one. Text that already
// looks guarded gets another, so that every text comes back as it was:
//
//   text    =1+1    '=1+1    'tis    -12.5
//   field   '=1+1   ''=1+1   'tis    -12.5

#include <string_view>

namespace tuff {

bool NeedsFormulaGuard(std::string_view text);

std::string_view RemoveFormulaGuard(std::string_view field);

}  // namespace tuff
