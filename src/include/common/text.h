#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace tuff {

constexpr bool IsAscii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }
/// Whether it is a byte of a UTF-8 character, but not the first.
constexpr bool IsContinuation(char byte) { return (byte & 0xC0) == 0x80; }

/// How many bytes come before the first that is not ASCII.
size_t CountLeadingAscii(std::string_view text);

/// The bytes in the character that `text`, which is not empty, starts with; 0 if it is ill-formed.
size_t Utf8CharacterLength(std::string_view text);

/// Whether `text` is well-formed UTF-8: no overlong form, surrogate or stray byte.
bool IsValidUtf8(std::string_view text);

/// The number of code points in well-formed UTF-8.
size_t CountCharacters(std::string_view text);

/// `text` cut to at most `max_characters`, ending in "..." if anything was cut.
std::string Abbreviate(std::string_view text, size_t max_characters = 60);

/// Such as "1 row" or "2 rows".
std::string Counted(size_t count, std::string_view noun);

/// `text` between two `quote` characters, with each one inside it doubled, as SQL does.
std::string Quote(std::string_view text, char quote);

/// `text` without leading and trailing ASCII white space.
std::string_view Trim(std::string_view text);

/// Removes the digits that `*text` starts with, and returns them.
std::string_view TakeDigits(std::string_view* text);

std::string ToLowerAscii(std::string_view text);

/// Whether SQL would take `typed` for `name`: folded to lower case, or exactly if it is in quotes.
inline bool IsSpellingOf(std::string_view typed, std::string_view name) {
  return name == ToLowerAscii(typed) || Quote(name, '"') == typed;
}

/// `describe(item)` for each of `items`, with `separator` between them.
template <typename Range, typename Describe>
std::string Join(const Range& items, Describe describe, std::string_view separator = ", ") {
  std::string joined;
  std::string_view before;
  for (const auto& item : items) {
    joined += before;
    joined += describe(item);
    before = separator;
  }
  return joined;
}

/// The same for items that are text.
template <typename Range>
std::string JoinTexts(const Range& texts, std::string_view separator = ", ") {
  const auto as_it_is = [](std::string_view text) { return text; };
  return Join(texts, as_it_is, separator);
}

}  // namespace tuff
