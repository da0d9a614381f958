#pragma once

#include <string>
#include <vector>

#include "type/schema.h"

namespace tuff {

/// The largest stored row, in bytes.
inline constexpr size_t kMaxRowBytes = size_t{128} << 20;

/// How the rows of one table are laid out as bytes:
///
///   | NULL bits | fixed-size values | text boundaries (4 bytes each) | text ... |
///
/// Every column has a fixed offset, even when it is NULL. That costs a little room, and lets a scan
/// reach any column without reading those before it. Text number i lies between boundaries i and
/// i + 1, which count from the start of the row.
class RowLayout {
 public:
  struct Place {
    TypeId type;
    uint8_t scale;
    uint8_t width;    ///< 0 for text.
    uint32_t offset;  ///< Of the value or, for text, of its first boundary.
  };

  explicit RowLayout(Schema schema);

  const Schema& GetSchema() const { return schema_; }
  const std::vector<Place>& GetPlaces() const { return places_; }

  /// Replaces `*bytes` with `row`, converted to the columns' types. Throws as Schema::Convert does,
  /// and if a text is not UTF-8 or the row is over kMaxRowBytes.
  void Encode(const Tuple& row, std::string* bytes) const;

 private:
  void EncodeExact(const Tuple& row, std::string* bytes) const;

  Schema schema_;
  std::vector<Place> places_;
  size_t text_start_ = 0;
};

}  // namespace tuff
