#pragma once

#include "grading/harness/case.h"
#include "grading/harness/random/choices.h"

namespace tuff::grading {

/// The values that random columns and constants of a type take: a few that repeat, and extremes.
/// Fractions are quarters, which are exact in SQLite's floating point too.
const std::vector<Value>& SampleValues(TypeId type);

/// A table of `id`, which is unique and not in order, `k`, an INTEGER, and up to three columns of
/// other types. All but `id` have NULLs and duplicates. It has from no rows to `max_rows`.
TableSpec RandomTable(Choices& choices, const std::string& name, size_t max_rows);

/// From one to three indexes for `table`, on one column or two. One on `id` alone is unique.
std::vector<IndexSpec> RandomIndexes(Choices& choices, const TableSpec& table);

/// More rows for a table made by RandomTable, with ids from `first_id` on.
std::vector<Tuple> RandomRows(Choices& choices, const Schema& schema, size_t max_rows,
                              int first_id);

}  // namespace tuff::grading
