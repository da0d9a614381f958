#pragma once

// COPY between a table and a file. Both calls return the number of rows, and throw SqlError for a
// bad option.

#include <cstdint>

#include "common/function_ref.h"
#include "sql/parser/ast.h"
#include "type/schema.h"

namespace tuff {

struct CopyProgress {
  uint64_t rows = 0;
  uint64_t bytes_read = 0;
  uint64_t bytes_in_all = 0;  ///< 0 if that is not known, as for a pipe.
};

/// Replaces its argument with the next row, or returns false at the end.
using NextRow = FunctionRef<bool(Tuple*)>;

/// Opens the statement's file and calls `store` once, which pulls the rows, as values of `columns`.
/// An Error, be it from the file or from `store`, comes out with the file's name and the line that
/// was read last. `report` is called every few thousand rows, and may throw to stop the copy.
int64_t CopyFromFile(const ast::Copy& statement, const Schema& columns,
                     FunctionRef<void(NextRow)> store,
                     FunctionRef<void(const CopyProgress&)> report);

/// Writes the rows that `next` gives until it returns false. If it throws, a file that was there
/// is left as it was.
int64_t CopyToFile(const ast::Copy& statement, const Schema& columns, NextRow next);

}  // namespace tuff
