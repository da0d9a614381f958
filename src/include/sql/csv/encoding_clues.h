#pragma once

// What the bytes of a file say about its encoding.

#include <cstddef>
#include <optional>
#include <string_view>

namespace tuff {

struct EncodingMark {
  std::string_view encoding;
  size_t size;  ///< Of the byte-order mark; 0 if there is none.
};

/// The encoding of a file that starts with `head`, if it has a byte-order mark or the regular zero
/// bytes of UTF-16.
std::optional<EncodingMark> FindEncodingMark(std::string_view head);

/// Like "an Excel workbook or a zip archive", for a file that people mistake for text; else empty.
std::string_view NameBinaryFormat(std::string_view head);

/// Whether `bytes`, which starts outside ASCII and follows `previous`, starts in a way that Western
/// text in Windows-1252 would not. Nearly any bytes are valid in that encoding, so this is all that
/// keeps Cyrillic, Japanese or old Macintosh text from loading as nonsense.
bool IsUnlikeWindows1252(char previous, std::string_view bytes);

}  // namespace tuff
