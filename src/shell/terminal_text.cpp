#include "shell/terminal_text.h"

#include <sstream>

#include "common/format.h"
#include "sql/utf8.h"

namespace tuff::shell {
namespace {

constexpr char32_t kZeroWidthJoiner = 0x200D;
constexpr char32_t kShowAsEmoji = 0xFE0F;

bool IsSkinTone(char32_t code) { return code >= 0x1F3FB && code <= 0x1F3FF; }

/// Line separators, and the marks that reverse the rest of a line.
bool RearrangesLine(char32_t code) {
  return (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

std::string EscapeControls(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const char32_t code = utf8::Decode(utf8::TakeCharacter(&text));
    if (const size_t i = std::u32string_view(U"\n\r\t").find(code); i != std::string_view::npos) {
      escaped += {'\\', "nrt"[i]};
    } else if (code < ' ' || (code >= 0x7F && code < 0xA0)) {
      escaped += fmt::format("\\x{:02x}", static_cast<uint32_t>(code));
    } else if (RearrangesLine(code)) {
      escaped += fmt::format("\\u{:04x}", static_cast<uint32_t>(code));
    } else {
      escaped += utf8::Encode(code);
    }
  }
  return escaped;
}

void WriteSafeLines(std::string_view text, std::ostream* stream) {
  std::istringstream lines{std::string(text)};
  for (std::string line; std::getline(lines, line);) {
    *stream << EscapeControls(line) + "\n";
  }
}

size_t DisplayWidth(std::string_view text) {
  size_t width = 0;
  size_t glyph_width = 0;  // Of the last character that took room.
  char32_t previous = 0;
  while (!text.empty()) {
    const char32_t code = utf8::Decode(utf8::TakeCharacter(&text));
    // Several code points can make one emoji, which is two columns wide.
    const bool extends_emoji =
        glyph_width == 2 && (previous == kZeroWidthJoiner || IsSkinTone(code));
    if (code == kShowAsEmoji && glyph_width == 1) {
      ++width;
      glyph_width = 2;
    } else if (const size_t own = code < 0x80 ? 1 : utf8::Width(code); own > 0 && !extends_emoji) {
      width += own;
      glyph_width = own;
    }
    previous = code;
  }
  return width;
}

}  // namespace tuff::shell
