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
// Additions:
//
//   statement error WORDS   The words must appear in the error's message.
//   connection NAME         The records that follow run on the connection of that name.
//   statement waits         The statement must wait for another connection's transaction.
//   resumed ok              This connection's waiting statement must have ended by now, in that
//   resumed error WORDS     way. Neither has SQL.

#include <cstddef>
#include <istream>
#include <string>
#include <vector>

namespace tuff::sqllogictest {

struct Record {
  enum class Kind {
    kStatement,
    kStatementWaits,
    kResumed,
    kQuery,
    kConnection,
    kHashThreshold,
    kHalt,
    kMalformed
  };
  enum class Sort { kNone, kRows, kValues };

  Kind kind = Kind::kMalformed;
  size_t line = 0;
  bool applies = true;  ///< False if `skipif` or `onlyif` rules this engine out.
  std::string sql;
  bool should_fail = false;
  std::string message;  ///< Part of the expected error, or why the record is malformed.
  size_t hash_threshold = 0;
  std::string connection;

  std::string types;  ///< I, R or T for each column.
  Sort sort = Sort::kNone;
  std::string label;  ///< Queries with the same label must give the same values.
  std::vector<std::string> expected;
};

/// Every record of the script, as it applies to the engine name `postgresql`.
std::vector<Record> ReadRecords(std::istream& script);

}  // namespace tuff::sqllogictest
