#include "grading/harness/oracle/select.h"

#include <fmt/core.h>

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
  for (const std::string& term : order_by) {
    outer.order_by.push_back(term == rowid ? outer.rowid : expose(term));
  }
  outer.from = fmt::format("({}) AS {}", ToString(exposed, !limit.empty()), alias);
  return outer;
}

std::string Select::ToString(const SqlColumns& select_list, bool ordered) const {
  SqlColumns order;
  for (const std::string& term : ordered ? order_by : SqlColumns()) {
    order.push_back(term.ends_with("rowid") ? term : term + " NULLS LAST");
  }
  return Clause("SELECT", select_list, ", ") + " FROM " + from + WhereClause() +
         Clause(" GROUP BY", group_by, ", ") + (having.empty() ? "" : " HAVING " + having) +
         Clause(" ORDER BY", order, ", ") + limit;
}

std::string Select::WhereClause() const { return Clause(" WHERE", where, " AND "); }

}  // namespace tuff::grading
