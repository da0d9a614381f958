#pragma once

#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>

namespace tuff::shell {

/// `text` with each character that would move the cursor or command the terminal written as an
/// escape, such as \n or \x1b. Ill-formed UTF-8 becomes U+FFFD.
std::string EscapeControls(std::string_view text);

/// Writes each line of `text` that way. Messages quote values, which must not command the terminal.
void WriteSafeLines(std::string_view text, std::ostream* stream);

/// The columns that a terminal gives `text`, which has no control characters.
size_t DisplayWidth(std::string_view text);

}  // namespace tuff::shell
