#include "execution/builder/scope.h"

#include <algorithm>

#include "common/error.h"
#include "common/text.h"
#include "execution/rewriting/expression_tools.h"

namespace tuff {
namespace {

std::string FullName(const QualifiedColumn& name) {
  return name.qualifier.empty() ? name.column.name : name.qualifier + "." + name.column.name;
}

}  // namespace

QualifiedColumns Qualify(const Schema& schema, const std::string& qualifier) {
  QualifiedColumns columns;
  for (const Column& column : schema) {
    columns.push_back({qualifier, column});
  }
  return columns;
}

template <typename ColumnClass>
void Scope::AddEntries(const QualifiedColumns& columns, Side side, bool print_qualified) {
  for (size_t i = 0; i < columns.size(); ++i) {
    const QualifiedColumn& name = columns[i];
    const Column printed{print_qualified ? FullName(name) : name.column.name, name.column.type};
    entries_.push_back({name, std::make_shared<ColumnClass>(side, i, printed)});
  }
}

Scope::Scope(const QualifiedColumns& first, const QualifiedColumns& second) {
  const bool several_tables =
      !second.empty() || std::any_of(first.begin(), first.end(), [&](const QualifiedColumn& c) {
        return !c.qualifier.empty() && c.qualifier != first.front().qualifier;
      });
  AddEntries<ColumnExpression>(first, Side::kFirst, several_tables);
  AddEntries<ColumnExpression>(second, Side::kSecond, several_tables);
}

ExpressionRef Scope::BindColumn(const std::string& name) {
  std::vector<Entry> matches;
  std::copy_if(entries_.begin(), entries_.end(), std::back_inserter(matches), [&](const Entry& e) {
    return e.name.column.name == name || FullName(e.name) == name;
  });
  const auto describe = [](const Entry& entry) { return FullName(entry.name); };
  if (matches.empty()) {
    throw Error(ErrorCode::kNotFound, "there is no column \"{}\"; the columns are {}", name,
                Join(entries_, describe));
  }
  if (matches.size() > 1) {
    throw Error(ErrorCode::kInvalidArgument, "column \"{}\" is ambiguous: it could be {}", name,
                Join(matches, describe, " or "));
  }
  return matches.front().expression;
}

ExpressionRef Scope::BindAggregate(AggregateFunction /*function*/, const Expr& /*argument*/,
                                   bool /*distinct*/) {
  throw Error(ErrorCode::kInvalidArgument,
              "an aggregate can be used only in the output or HAVING of an aggregation, and not "
              "inside another");
}

BoundOutput Scope::BindList(const std::vector<OutputColumn>& columns) {
  std::vector<NamedExpression> expressions;
  QualifiedColumns names;
  for (const auto& [value, alias] : columns) {
    const ExpressionRef bound = Bind(value);
    if (bound == nullptr) {
      throw Error(ErrorCode::kInvalidArgument, "column {} has no expression", names.size() + 1);
    }
    const auto passed_on = std::find_if(entries_.begin(), entries_.end(),
                                        [&](const Entry& e) { return e.expression == bound; });
    if (alias.empty() && passed_on != entries_.end()) {
      names.push_back(passed_on->name);
    } else {
      names.push_back({"", {alias.empty() ? bound->ToString() : alias, bound->GetType()}});
    }
    expressions.push_back({names.back().column.name, bound});
  }
  return {ExpressionList(expressions), std::move(names)};
}

BoundOutput Scope::BindListOrAll(const std::vector<OutputColumn>& columns) {
  if (!columns.empty()) {
    return BindList(columns);
  }
  std::vector<NamedExpression> expressions;
  QualifiedColumns names;
  for (const Entry& entry : entries_) {
    expressions.push_back({entry.name.column.name, entry.expression});
    names.push_back(entry.name);
  }
  return {ExpressionList(expressions), std::move(names)};
}

GroupScope::GroupScope(Scope* child_row, const BoundOutput* group_by)
    : Scope({}), child_row_(child_row), group_by_(group_by) {
  AddEntries<AggregateValueExpression>(group_by->columns, Side::kFirst, false);
}

ExpressionRef GroupScope::Bind(const Expr& expr) {
  if (expr.IsNone() || expr.ContainsAggregate()) {
    return Scope::Bind(expr);
  }
  // An expression that repeats a grouping term stands for that term, as in SQL.
  ExpressionRef over_child;
  try {
    over_child = child_row_->Bind(expr);
  } catch (const Error&) {
    return Scope::Bind(expr);  // It may use a term's alias. If not, this reports the fault.
  }
  for (size_t i = 0; i < group_by_->list.Size(); ++i) {
    if (AreSame(*over_child, group_by_->list[i])) {
      return entries_[i].expression;
    }
  }
  return Scope::Bind(expr);
}

ExpressionRef GroupScope::BindColumn(const std::string& name) {
  const bool names_a_term = std::any_of(entries_.begin(), entries_.end(),
                                        [&](const Entry& e) { return e.name.column.name == name; });
  if (names_a_term) {
    return Scope::BindColumn(name);
  }
  child_row_->BindColumn(name);  // Throws if there is no such column at all.
  throw Error(ErrorCode::kInvalidArgument,
              "column \"{}\" must be in GROUP BY or inside an aggregate", name);
}

ExpressionRef GroupScope::BindAggregate(AggregateFunction function, const Expr& argument,
                                        bool distinct) {
  const AggregateCall call{function, child_row_->Bind(argument), distinct};
  auto known = std::find_if(aggregates_.begin(), aggregates_.end(),
                            [&](const AggregateCall& c) { return AreSame(c, call); });
  if (known == aggregates_.end()) {
    known = aggregates_.insert(known, call);
  }
  return std::make_shared<AggregateValueExpression>(Side::kSecond, known - aggregates_.begin(),
                                                    Column{call.ToString(), call.ResultType()});
}

}  // namespace tuff
