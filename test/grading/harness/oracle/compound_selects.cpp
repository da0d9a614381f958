#include "grading/harness/oracle/compound_selects.h"

#include "common/format.h"
#include "common/text.h"
#include "execution/plans/set_operation_plan_node.h"

namespace tuff::grading {
namespace {

/// The SELECT, with its columns named c1, c2 and so on, and then `more`.
std::string WithNumberedColumns(const Select& select, const SqlColumns& more = {}) {
  SqlColumns list;
  for (const std::string& column : select.columns) {
    list.push_back(fmt::format("{} AS c{}", column, list.size() + 1));
  }
  list.insert(list.end(), more.begin(), more.end());
  return select.ToString(list, false);
}

Select FromNumberedColumns(const std::string& sql, size_t width, const std::string& alias) {
  Select select;
  select.from = fmt::format("({}) AS {}", sql, alias);
  while (select.columns.size() < width) {
    select.columns.push_back(fmt::format("{}.c{}", alias, select.columns.size() + 1));
  }
  return select;
}

/// When a row of `partner` matches.
std::string MatchCondition(const Select& partner, SqlColumns on) {
  on.insert(on.end(), partner.where.begin(), partner.where.end());
  return on.empty() ? "true" : JoinTexts(on, " AND ");
}

Select Unordered(const Select& input, SqlColumns columns) {
  Select select;
  select.columns = std::move(columns);
  select.from = input.from;
  select.where = input.where;
  return select;
}

Select LeftJoined(Select kept, const Select& padded, const SqlColumns& on) {
  kept.from += fmt::format(" LEFT JOIN {} ON {}", padded.from, MatchCondition(padded, on));
  return kept;
}

Select WithPartner(Select rows, bool exists, const Select& partner, const SqlColumns& on) {
  rows.where.push_back(fmt::format("{}EXISTS (SELECT 1 FROM {} WHERE {})", exists ? "" : "NOT ",
                                   partner.from, MatchCondition(partner, on)));
  return rows;
}

}  // namespace

Select Ordered(Select input, const SortOrder& order) {
  std::vector<OrderTerm> terms;
  for (const SortTerm& term : order.GetTerms()) {
    terms.emplace_back(ToSql(*term.value, input.columns),
                       fmt::format("{} NULLS {}", term.descending ? " DESC" : "",
                                   term.nulls_first ? "FIRST" : "LAST"));
  }
  input.order_by.insert(input.order_by.begin(), terms.begin(), terms.end());
  return input;
}

Select NonInnerJoin(JoinType type, const Select& outer, const Select& inner, const SqlColumns& on,
                    const ExpressionList& output, const std::string& alias) {
  const SqlColumns columns = ToSql(output, outer.columns, inner.columns);
  if (!EmitsPairs(type)) {
    return WithPartner(Unordered(outer, columns), type == JoinType::kSemi, inner, on);
  }
  if (type == JoinType::kRight) {
    return LeftJoined(Unordered(inner, columns), outer, on);
  }
  Select left = LeftJoined(Unordered(outer, columns), inner, on);
  if (type == JoinType::kLeft) {
    return left;
  }
  const SqlColumns padded = ToSql(output, SqlColumns(outer.columns.size(), "NULL"), inner.columns);
  const Select unmatched = WithPartner(Unordered(inner, padded), false, outer, on);
  return FromNumberedColumns(
      WithNumberedColumns(left) + " UNION ALL " + unmatched.ToString(padded, false), columns.size(),
      alias);
}

Select Combined(const AbstractPlanNode& plan, const std::vector<Select>& inputs,
                const std::string& alias) {
  std::string sql;
  if (plan.GetType() == PlanType::kDistinct) {
    sql = WithNumberedColumns(inputs[0]).insert(std::string_view("SELECT").size(), " DISTINCT");
  } else if (plan.GetType() == PlanType::kUnionAll) {
    const auto numbered = [](const Select& input) { return WithNumberedColumns(input); };
    sql = Join(inputs, numbered, " UNION ALL ");
  } else {
    // SQLite has no INTERSECT ALL or EXCEPT ALL, so the copies of a row are told apart by number.
    const auto with_copy_number = [](const Select& input) {
      return WithNumberedColumns(input, {fmt::format("row_number() OVER (PARTITION BY {})",
                                                     JoinTexts(input.columns, ", "))});
    };
    const SetOperation operation = static_cast<const SetOperationPlanNode&>(plan).GetOperation();
    sql = Join(inputs, with_copy_number,
               operation == SetOperation::kIntersectAll ? " INTERSECT " : " EXCEPT ");
  }
  return FromNumberedColumns(sql, plan.GetOutputSchema().Size(), alias);
}

}  // namespace tuff::grading
