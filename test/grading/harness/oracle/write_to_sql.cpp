// The part of plan_to_sql.h that is about Insert, Update and Delete.

#include "common/text.h"
#include "execution/plans/insert_plan_node.h"
#include "execution/plans/update_plan_node.h"
#include "grading/harness/oracle/plan_to_sql.h"

namespace tuff::grading {
namespace {

std::string InsertToSql(const InsertPlanNode& plan, const TestDatabase& database) {
  const std::string table = SqlName(database.TableOf(plan.GetTableOid()).name);
  if (plan.HasChild()) {
    const Select source = QueryToSql(plan.GetChild(), database);
    return fmt::format("INSERT INTO {} {}", table,
                       source.ToString(source.columns, !source.IsOpen()));
  }
  if (plan.GetLiteralRows().empty()) {
    return fmt::format("INSERT INTO {0} SELECT * FROM {0} WHERE false", table);
  }
  const auto row_to_sql = [](const Tuple& row) {
    return fmt::format("({})", Join(row, [](const Value& value) { return value.ToSql(); }));
  };
  return fmt::format("INSERT INTO {} VALUES {}", table, Join(plan.GetLiteralRows(), row_to_sql));
}

}  // namespace

std::string WriteToSql(const AbstractPlanNode& plan, const TestDatabase& database) {
  if (const auto* insert = dynamic_cast<const InsertPlanNode*>(&plan)) {
    return InsertToSql(*insert, database);
  }
  const Select target = TableToSql(TargetOf(plan), database);
  const Select victims = QueryToSql(plan.GetChild(), database);
  const std::string where =
      victims.IsOpen() && victims.from == target.from
          ? victims.WhereClause()
          : fmt::format(" WHERE rowid IN ({})", victims.ToString({victims.rowid}, true));
  if (const auto* update = dynamic_cast<const UpdatePlanNode*>(&plan)) {
    const auto assignment_to_sql = [&](const Assignment& assignment) {
      return target.columns[assignment.column] + " = " + ToSql(*assignment.value, target.columns);
    };
    return fmt::format("UPDATE {} SET {}{}", target.from,
                       Join(update->GetAssignments(), assignment_to_sql), where);
  }
  return fmt::format("DELETE FROM {}{}", target.from, where);
}

table_oid_t TargetOf(const AbstractPlanNode& plan) {
  const auto* insert = dynamic_cast<const InsertPlanNode*>(&plan);
  return insert != nullptr ? insert->GetTableOid() : plan.GetChild().GetRidSource().value();
}

}  // namespace tuff::grading
