#pragma once

#include <string>
#include <string_view>

#include "support/rows.h"
#include "type/schema.h"

namespace tuff {

// `options` are written as in SQL, without the parentheses: "HEADER, DELIMITER ';'".

/// The rows that COPY FROM reads from a file of these bytes.
Rows LoadCsv(std::string_view bytes, const Schema& columns, std::string_view options = "");

/// The bytes that COPY TO writes.
std::string SaveCsv(const Rows& rows, const Schema& columns, std::string_view options = "");
void SaveCsvAt(const std::string& path, const Rows& rows, const Schema& columns,
               std::string_view options = "");

/// `text` in another encoding, with no byte-order mark unless `text` starts with one.
std::string Encoded(std::string_view text, std::string_view encoding);

inline Schema IdAndName() { return {{"id", Type::Integer()}, {"name", Type::Text()}}; }
inline Schema TwoTexts() { return {{"first", Type::Text()}, {"last", Type::Text()}}; }

}  // namespace tuff
