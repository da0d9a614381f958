#include "database/query_result.h"

#include "database/internal/cursor.h"

namespace tuff {

Schema QueryResult::GetSchema() const { return HasRows() ? cursor_->GetSchema() : Schema(); }

bool QueryResult::Next(Tuple* row) { return HasRows() && cursor_->Next(row); }

std::vector<Tuple> QueryResult::Collect() {
  std::vector<Tuple> rows;
  for (Tuple row; Next(&row);) {
    rows.push_back(row);
  }
  return rows;
}

}  // namespace tuff
