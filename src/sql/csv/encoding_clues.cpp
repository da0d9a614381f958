#include "sql/csv/encoding_clues.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>

#include "common/text.h"
#include "sql/utf8.h"

namespace tuff {
namespace {

using FileSignature = std::pair<std::string_view, std::string_view>;

/// UTF-32 is first, because its little-endian mark starts with that of UTF-16.
constexpr std::array<FileSignature, 5> kByteOrderMarks = {{
    {{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
    {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
    {"\xFF\xFE", "UTF-16LE"},
    {"\xFE\xFF", "UTF-16BE"},
    {utf8::kByteOrderMark, "UTF-8"},
}};

constexpr std::array<FileSignature, 4> kBinarySignatures = {{
    {"PK\x03\x04", "an Excel workbook or a zip archive"},
    {"\xD0\xCF\x11\xE0", "an Excel workbook"},
    {"\x1F\x8B", "compressed with gzip"},
    {"\xFD\x37zXZ", "compressed with xz"},
}};

}  // namespace

std::optional<EncodingMark> FindEncodingMark(std::string_view head) {
  for (const auto& [mark, encoding] : kByteOrderMarks) {
    if (head.starts_with(mark)) {
      return EncodingMark{encoding, mark.size()};
    }
  }

  // In UTF-16, each delimiter, digit and line end has a zero byte, always on the same side.
  head = head.substr(0, 4096);
  std::array<size_t, 2> zeros{};
  for (size_t i = 0; i < head.size(); ++i) {
    zeros[i % 2] += head[i] == '\0' ? 1 : 0;
  }
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more < 2 || more < head.size() / 32 || more < 4 * fewer) {
    return std::nullopt;
  }
  const bool little_endian = zeros[1] > zeros[0];
  const std::string_view line_feed(little_endian ? "\n\0" : "\0\n", 2);
  if (head.find('\n') != std::string_view::npos && head.find(line_feed) == std::string_view::npos) {
    return std::nullopt;
  }
  return EncodingMark{little_endian ? "UTF-16LE" : "UTF-16BE", 0};
}

std::string_view NameBinaryFormat(std::string_view head) {
  for (const auto& [signature, name] : kBinarySignatures) {
    if (head.starts_with(signature)) {
      return name;
    }
  }
  return {};
}

bool IsUnlikeWindows1252(char previous, std::string_view bytes) {
  const auto is_small_letter = [](char c) { return c >= 'a' && c <= 'z'; };
  if (bytes.size() >= 4 && std::none_of(bytes.begin(), bytes.begin() + 4, IsAscii)) {
    return true;  // A word of another script.
  }
  // Signs and capitals here, but accented small letters in the code pages of DOS and the Mac.
  constexpr std::string_view kNotAfterLetter = "\x82\x83\x84\x87\x88\x89\x8A\x8B\x8C\x8E\x9F";
  return is_small_letter(previous) && kNotAfterLetter.find(bytes.front()) != std::string_view::npos;
}

}  // namespace tuff
