#include "common/json.h"

#include <array>
#include <utility>

#include "common/format.h"
#include "common/text.h"

namespace tuff {
namespace {

/// JSON allows the last three as they are, but some readers take them for the end of the line.
constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kJsonEscapes = {{
    {"\"", R"(\")"},
    {"\\", R"(\\)"},
    {"\n", R"(\n)"},
    {"\r", R"(\r)"},
    {"\t", R"(\t)"},
    {"\xC2\x85", "\\u0085"},
    {"\u2028", "\\u2028"},
    {"\u2029", "\\u2029"},
}};

void AppendToJson(std::string_view character, std::string* json) {
  for (const auto& [plain, escaped] : kJsonEscapes) {
    if (character == plain) {
      json->append(escaped);
      return;
    }
  }
  if (const auto lead = static_cast<unsigned char>(character.front()); lead < ' ') {
    json->append(fmt::format("\\u{:04x}", lead));
  } else {
    json->append(character);
  }
}

}  // namespace

std::string JsonString(std::string_view text) {
  std::string json = "\"";
  while (!text.empty()) {
    const size_t length = Utf8CharacterLength(text);
    AppendToJson(length == 0 ? "\uFFFD" : text.substr(0, length), &json);
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return json + '"';
}

}  // namespace tuff
