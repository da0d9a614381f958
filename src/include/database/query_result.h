#pragma once

#include <memory>
#include <vector>

#include "type/row_iterator.h"
#include "type/schema.h"

namespace tuff {

class Cursor;

/// What a statement gave: rows, or a count.
///
/// Rows are computed as they are read, once, so reading can throw. If the connection starts another
/// statement first, the unread rows are computed then and kept in memory.
class QueryResult {
 public:
  /// Whether the statement is one that gives rows, even if there are none.
  bool HasRows() const { return cursor_ != nullptr; }

  /// The rows that were inserted, updated, deleted or copied; otherwise 0.
  int64_t GetCount() const { return count_; }

  /// Empty unless HasRows().
  Schema GetSchema() const;

  /// Replaces `*row` with the next row. After the last, or an error, returns false.
  bool Next(Tuple* row);

  /// The unread rows.
  std::vector<Tuple> Collect();
  RowIterator<QueryResult> begin() { return RowIterator(this); }
  static std::default_sentinel_t end() { return {}; }

 private:
  friend class Connection;
  friend class Session;

  explicit QueryResult(std::shared_ptr<Cursor> cursor) : cursor_(std::move(cursor)) {}
  explicit QueryResult(int64_t count) : count_(count) {}

  std::shared_ptr<Cursor> cursor_;
  int64_t count_ = 0;
};

}  // namespace tuff
