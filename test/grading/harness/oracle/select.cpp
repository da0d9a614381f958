#include "grading/harness/oracle/select.h"

#include <algorithm>

#include "common/format.h"
#include "common/text.h"

namespace tuff::grading {
namespace {

std::string Clause(std::string_view keyword, const SqlColumns& terms, std::string_view between) {
  const auto same = [](const std::string& term) { return term; };
  return terms.empty() ? "" : fmt::format("{} {}", keyword, Join(terms, same, between));
}

}  // namespace

Select Select::Nested(const std::string& alias) const {
  SqlColumns exposed;
  const auto expose = [&](const std::string& term) {
    const std::string name = fmt::format("c{}", exposed.size() + 1);
    exposed.push_back(term + " AS " + name);
    return alias + "." + name;
  };
  Select outer;
  for (const std::string& column : columns) {
    outer.columns.push_back(expose(column));
  }
  outer.rowid = rowid.empty() ? "" : expose(rowid);
  for (const OrderTerm& term : order_by) {
    outer.order_by.emplace_back(term.value == rowid ? outer.rowid : expose(term.value),
                                term.direction);
  }
  outer.from = fmt::format("({}) AS {}", ToString(exposed, !limit.empty()), alias);
  return outer;
}

void Select::SetLimit(uint64_t count, uint64_t offset) {
  constexpr uint64_t kMost = INT64_MAX;
  limit = fmt::format(" LIMIT {}", std::min(count, kMost));
  if (offset > 0) {
    limit += fmt::format(" OFFSET {}", std::min(offset, kMost));
  }
}

std::string Select::ToString(const SqlColumns& select_list, bool ordered) const {
  SqlColumns order;
  for (const auto& [value, direction] : ordered ? order_by : std::vector<OrderTerm>()) {
    order.push_back(value.ends_with("rowid") ? value : value + direction);
  }
  // SQL cannot select nothing. The column that stands in is never read.
  return (select_list.empty() ? "SELECT NULL" : Clause("SELECT", select_list, ", ")) + " FROM " +
         from + WhereClause() + Clause(" GROUP BY", group_by, ", ") +
         (having.empty() ? "" : " HAVING " + having) + Clause(" ORDER BY", order, ", ") + limit;
}

std::string Select::WhereClause() const { return Clause(" WHERE", where, " AND "); }

}  // namespace tuff::grading
