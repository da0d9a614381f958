#include "sql/utf8.h"

#include <clocale>
#include <cwchar>
#include <cwctype>

#include "common/text.h"

namespace tuff::utf8 {
namespace {

/// The C library's tables of characters. They are loaded once, and kept for the process's life.
locale_t UnicodeLocale() {
  static auto* const kLocale = [] {
    locale_t found{};
    for (const char* name : {"C.UTF-8", "en_US.UTF-8", "C"}) {
      found = found != locale_t{} ? found : newlocale(LC_CTYPE_MASK, name, locale_t{});
    }
    return found;
  }();
  return kLocale;
}

std::string MapCharacters(std::string_view text, wint_t (*map)(wint_t, locale_t)) {
  locale_t locale = UnicodeLocale();
  std::string mapped;
  mapped.reserve(text.size());
  while (!text.empty()) {
    const std::string_view character = TakeCharacter(&text);
    if (const auto lead = static_cast<unsigned char>(character.front()); lead < 0x80) {
      mapped += static_cast<char>(map(lead, locale));
    } else {
      mapped += Encode(map(Decode(character), locale));
    }
  }
  return mapped;
}

}  // namespace

std::string_view Prefix(std::string_view text, size_t count) {
  std::string_view rest = text;
  for (; count > 0 && !rest.empty(); --count) {
    TakeCharacter(&rest);
  }
  return text.substr(0, text.size() - rest.size());
}

char32_t Decode(std::string_view character) {
  if (!IsValidUtf8(character)) {
    return 0xFFFD;
  }
  const auto lead = static_cast<unsigned char>(character.front());
  char32_t code = character.size() == 1 ? lead : lead & (0x7FU >> character.size());
  for (const char byte : character.substr(1)) {
    code = code << 6 | (byte & 0x3F);
  }
  return code;
}

std::string Encode(char32_t code) {
  if (code < 0x80) {
    return {static_cast<char>(code)};
  }
  const size_t length = 2 + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  std::string bytes(length, '\0');
  for (size_t i = length - 1; i > 0; --i, code >>= 6) {
    bytes[i] = static_cast<char>(0x80 | (code & 0x3F));
  }
  bytes[0] = static_cast<char>(0xFF00U >> length | code);
  return bytes;
}

std::string ToUpper(std::string_view text) { return MapCharacters(text, towupper_l); }

std::string ToLower(std::string_view text) { return MapCharacters(text, towlower_l); }

bool IsAlphanumeric(char32_t code) { return iswalnum_l(code, UnicodeLocale()) != 0; }

size_t Width(char32_t code) {
  locale_t before = uselocale(UnicodeLocale());  // For this thread only.
  const int width = wcwidth(static_cast<wchar_t>(code));
  uselocale(before);
  return width < 0 ? 1 : width;
}

}  // namespace tuff::utf8
