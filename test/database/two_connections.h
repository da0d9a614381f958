#pragma once

#include "support/background.h"
#include "support/sql_test.h"

namespace tuff {

/// Has the table t (id PRIMARY KEY, n) with the rows (1, 10) and (2, 20), and two more connections.
class TwoConnectionsTest : public SqlTest {
 protected:
  TwoConnectionsTest() {
    Run("CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER); INSERT INTO t VALUES (1, 10), (2, "
        "20)");
  }

  static Rows RowsOfT(Connection& connection) {
    return connection.Execute("SELECT * FROM t ORDER BY id").Collect();
  }

  Connection first_ = database_.Connect();
  Connection second_ = database_.Connect();
};

}  // namespace tuff
