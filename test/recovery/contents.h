#pragma once

#include <gtest/gtest.h>

#include <map>
#include <span>
#include <string>

#include "catalog/storage_engine.h"

namespace tuff {

/// The model of a database: the name of each table, index and row, and for a row a hash of its
/// values. The names of a table's rows and indexes start with the table's own.
using Contents = std::map<std::string, size_t>;

std::string TableEntry(const std::string& table);
std::string IndexEntry(const std::string& table, const std::string& index);
/// `id` is the row's first column.
std::string RowEntry(const std::string& table, const Value& id);
size_t HashOfRow(const Tuple& row);

/// What a new transaction sees. Throws kCorruption if two rows of a table have one id.
Contents ReadContents(StorageEngine* storage);

/// If it is not, the message says how `found` differs from the first of `allowed`.
testing::AssertionResult IsOneOf(const Contents& found, std::span<const Contents> allowed);

}  // namespace tuff
