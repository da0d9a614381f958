#pragma once

// A row as a string of bytes, in a form that only this process needs to read.

#include <string>
#include <string_view>

#include "type/tuple.h"

namespace tuff {

size_t PackedSize(const Tuple& row);
/// Writes PackedSize(row) bytes.
void PackRow(const Tuple& row, char* bytes);
/// Replaces `*bytes`.
void PackRow(const Tuple& row, std::string* bytes);
void UnpackRow(std::string_view bytes, Tuple* row);

}  // namespace tuff
