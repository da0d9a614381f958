#pragma once

// Keys as bytes that sort, under memcmp, as the keys themselves do. So the B+tree needs to know
// nothing about types, and decodes a key only to draw it. Each column is a tag and then the value:
//
//   NULL     02                      after every value, as in PostgreSQL
//   integer  01 7F FF FF FF  (-1)    big-endian, with the sign bit flipped so negatives come first;
//            01 80 00 00 02  (2)     likewise decimals' units, dates, timestamps and booleans
//   interval 01 and 16 bytes         its length in microseconds, as an integer
//   double   01 and 8 bytes          the sign bit flipped, and for a negative number all the bits
//   text     01 61 62 00 00  ("ab")  ends in 00 00, so that it sorts before any longer text that
//                                    starts with it; a 00 inside is written 00 01

#include <string>
#include <string_view>

#include "index/key_range.h"
#include "type/schema.h"

namespace tuff {

inline constexpr char kNullTag = 2;

/// The byte strings from `begin` up to but not including `end`.
struct ByteRange {
  std::string begin;
  std::string end;

  bool IsEmpty() const { return begin >= end; }
};

/// Appends a value. Values must be of one Type, or NULL, for their encodings to be comparable.
void AppendKeyValue(const Value& value, std::string* key);
/// The same, in place of the bytes from `position` on. Returns where the value ends, and leaves any
/// bytes after that. It is faster where one string is used for many keys.
size_t WriteKeyValue(const Value& value, size_t position, std::string* key);

/// Replaces `*key` with each of the values in turn.
void EncodeKeyValues(const Tuple& values, std::string* key);

/// The values that `key` starts with, for showing it to a person. Of a key that is cut short, as a
/// separator is, the last value is the least that starts with those bytes.
Tuple DecodeKey(const Schema& key_schema, std::string_view key);

/// All byte strings that start with the encoded values in `prefix`.
ByteRange StartingWith(std::string prefix);

/// Where the keys in a range lie. The range's values may be of any type that can be compared with
/// their columns: `a < 2.5` works on integers. Throws if they cannot, or are too many.
ByteRange EncodeRange(const Schema& key_schema, const KeyRange& range);
/// The same for KeyRange::Equal(prefix).
ByteRange EncodePrefix(const Schema& key_schema, const Tuple& prefix);

}  // namespace tuff
