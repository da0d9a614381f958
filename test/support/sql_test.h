#pragma once

#include <gtest/gtest.h>

#include <string>

#include "common/text.h"
#include "database/database.h"
#include "support/errors.h"
#include "support/rows.h"

namespace tuff {

/// A test with a connection to a temporary database.
class SqlTest : public testing::Test {
 protected:
  Rows Query(std::string_view sql, const Tuple& parameters = {}) {
    return connection_.Execute(sql, parameters).Collect();
  }
  int64_t Run(std::string_view sql, const Tuple& parameters = {}) {
    return connection_.Execute(sql, parameters).GetCount();
  }

  std::string Explain(const std::string& sql) {
    return Join(
        Query("EXPLAIN " + sql), [](const Tuple& line) { return line[0].ToString(); }, "\n");
  }

  Database database_;
  Connection connection_ = database_.Connect();
};

}  // namespace tuff
