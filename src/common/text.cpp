#include "common/text.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "common/bytes.h"

namespace tuff {

size_t Utf8CharacterLength(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text.front());
  const auto length = static_cast<size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > text.size()) {
    return length == 0 ? 1 : 0;
  }
  uint32_t code_point = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if (!IsContinuation(byte)) {
      return 0;
    }
    code_point = code_point << 6 | (static_cast<uint8_t>(byte) & 0x3F);
  }
  static constexpr std::array<uint32_t, 5> kSmallestOfLength = {0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = code_point >= 0xD800 && code_point <= 0xDFFF;
  return code_point < kSmallestOfLength[length] || code_point > 0x10FFFF || surrogate ? 0 : length;
}

size_t CountLeadingAscii(std::string_view text) {
  constexpr uint64_t kHighBits = 0x8080808080808080;
  for (size_t count = 0; count < text.size(); count += sizeof(uint64_t)) {
    if (const uint64_t high = FirstBytesAsInteger(text.substr(count)) & kHighBits; high != 0) {
      return count + std::countl_zero(high) / 8;
    }
  }
  return text.size();
}

bool IsValidUtf8(std::string_view text) {
  for (size_t ascii = 0; (ascii = CountLeadingAscii(text)) < text.size();) {
    const size_t length = Utf8CharacterLength(text.substr(ascii));
    if (length == 0) {
      return false;
    }
    text.remove_prefix(ascii + length);
  }
  return true;
}

size_t CountCharacters(std::string_view text) {
  return text.size() - std::count_if(text.begin(), text.end(), IsContinuation);
}

std::string Abbreviate(std::string_view text, size_t max_characters) {
  constexpr std::string_view kEllipsis = "...";
  size_t characters = 0;
  size_t cut = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    if (IsContinuation(text[i])) {
      continue;
    }
    if (characters + kEllipsis.size() == max_characters) {
      cut = i;
    }
    if (++characters > max_characters) {
      return std::string(text.substr(0, cut)).append(kEllipsis);
    }
  }
  return std::string(text);
}

std::string Counted(size_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string Quote(std::string_view text, char quote) {
  std::string quoted(1, quote);
  for (const char c : text) {
    quoted.append(c == quote ? 2 : 1, c);
  }
  quoted += quote;
  return quoted;
}

std::string_view Trim(std::string_view text) {
  constexpr std::string_view kSpace = " \t\n\v\f\r";
  const size_t first = text.find_first_not_of(kSpace);
  if (first == std::string_view::npos) {
    return {};
  }
  return text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

std::string_view TakeDigits(std::string_view* text) {
  const std::string_view digits = text->substr(0, text->find_first_not_of("0123456789"));
  text->remove_prefix(digits.size());
  return digits;
}

std::string ToLowerAscii(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') {
      c = static_cast<char>(c - 'A' + 'a');
    }
  }
  return lower;
}

}  // namespace tuff
