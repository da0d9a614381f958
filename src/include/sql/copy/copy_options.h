#pragma once

#include <optional>
#include <string>

#include "sql/csv/csv_dialect.h"
#include "sql/parser/ast.h"

namespace tuff {

enum class CopyHeader {
  kUnstated,  ///< None, and a first row that looks like one is refused.
  kAbsent,
  kPresent,  ///< Its names, if they are the columns', say which field is which.
  kMatch,    ///< It must name the columns, in order.
  kSkip,     ///< It is dropped unread.
};

/// The options of a COPY statement. docs/copy.md describes them.
struct CopyOptions {
  CsvDialect dialect;
  bool delimiter_stated = false;
  CopyHeader header = CopyHeader::kUnstated;
  std::optional<std::string> encoding;
  std::optional<char> decimal_mark;
  std::optional<std::string> date_order;  ///< "dmy" or "mdy".

  /// Throws SqlError on an option that is unknown, repeated, ill-formed or at odds with another.
  static CopyOptions Of(const ast::Copy& statement);
};

}  // namespace tuff
