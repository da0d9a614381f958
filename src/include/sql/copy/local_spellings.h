#pragma once

// Numbers and dates as countries write them, put into SQL's spelling. Text that does not follow
// the pattern gives nothing.

#include <optional>
#include <string>
#include <string_view>

namespace tuff {

/// With the mark ',', "1.234,56" and "1 234,56" give "1234.56". Groups must have three digits.
std::optional<std::string> RespellNumber(std::string_view text, char decimal_mark);

/// In the order "dmy", "1/2/2024 10:30" gives "2024-2-1 10:30". The other orders are "mdy" and
/// "ymd". The year must have four digits.
std::optional<std::string> RespellDate(std::string_view text, std::string_view order);

}  // namespace tuff
