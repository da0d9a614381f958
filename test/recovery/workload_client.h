#pragma once

#include <string>

#include "database/connection.h"
#include "recovery/contents.h"
#include "support/random.h"

namespace tuff {

/// A connection that makes random changes, and keeps a model of what its transaction has done.
/// Each client has its own ids in the shared table, and a table of its own, so none ever waits for
/// another. A statement that throws leaves the model as it was.
class WorkloadClient {
 public:
  static constexpr const char* kSharedTable = "shared";

  WorkloadClient(int number, Connection connection, Random* random);

  bool InTransaction() const { return connection_.InTransaction(); }
  void Begin(const Contents& committed);
  void Commit() { connection_.Execute("COMMIT"); }
  void Rollback() { connection_.Execute("ROLLBACK"); }
  /// What committing the transaction would make of `committed`.
  Contents AppliedTo(Contents committed) const;

  // These require a transaction.
  void CreateTable(const std::string& table);
  /// Inserts or updates `count` rows. Some are long enough for overflow pages.
  void WriteRows(int count);
  void DeleteRows();
  /// Runs a statement that writes some rows and then breaks a unique index.
  void FailStatement();
  /// Creates or drops its own table, or an index of it.
  void ChangeDefinition();

 private:
  std::string PickTable();
  int PickId();
  Tuple MakeRow(int id);
  void CreateIndex(const std::string& table, const std::string& column, bool unique);

  int first_id_;
  std::string own_table_;
  Connection connection_;
  Random* random_;
  Contents at_begin_;
  Contents draft_;
};

}  // namespace tuff
