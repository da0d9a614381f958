#pragma once

// The sqllogictest format. Records have blank lines between them, and `#` starts a comment line:
//
//   statement ok                  skipif mysql
//   CREATE TABLE t (n INTEGER)    query IT rowsort label-1
//                                 SELECT n, 'x' FROM t
//   statement error               ----
//   DROP TABLE missing            1
//                                 x
//
// One addition: words after `statement error` must appear in the error's message.

#include <cstddef>
#include <istream>
#include <string>
#include <vector>

namespace tuff::sqllogictest {

struct Record {
  enum class Kind { kStatementOk, kStatementError, kQuery, kHashThreshold, kHalt, kMalformed };
  enum class Sort { kNone, kRows, kValues };

  Kind kind = Kind::kMalformed;
  size_t line = 0;
  bool applies = true;  ///< False if `skipif` or `onlyif` rules this engine out.
  std::string sql;
  std::string message;  ///< Part of the expected error, or why the record is malformed.
  size_t hash_threshold = 0;

  std::string types;  ///< I, R or T for each column.
  Sort sort = Sort::kNone;
  std::string label;  ///< Queries with the same label must give the same values.
  std::vector<std::string> expected;
};

/// Every record of the script, as it applies to the engine name `postgresql`.
std::vector<Record> ReadRecords(std::istream& script);

}  // namespace tuff::sqllogictest
