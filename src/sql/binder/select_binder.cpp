#include "sql/binder/select_binder.h"

#include <algorithm>

#include "execution/rewriting/expression_tools.h"
#include "sql/binder/expression_binder.h"
#include "sql/binder/from_binder.h"
#include "sql/sql_error.h"

namespace tuff {
namespace {

/// The name that PostgreSQL gives a column that has no alias.
std::string DefaultColumnName(const ast::Expr& expr) {
  switch (expr.kind) {
    case ast::ExprKind::kColumn:
    case ast::ExprKind::kFunction:
      return expr.name;
    case ast::ExprKind::kCast:
      return DefaultColumnName(expr.operands[0]);
    case ast::ExprKind::kCase:
    case ast::ExprKind::kSimpleCase:
      return "case";
    case ast::ExprKind::kExists:
      return "exists";
    case ast::ExprKind::kScalarQuery:
      if (const auto* select = std::get_if<ast::Select>(&expr.query->body)) {
        const ast::SelectItem& item = select->items.front();
        return item.alias.empty() ? DefaultColumnName(item.value) : item.alias;
      }
      [[fallthrough]];
    default:
      return "?column?";
  }
}

class SelectBinder {
 public:
  SelectBinder(BoundFromClause from, const Surroundings& surroundings)
      : surroundings_(surroundings), from_(std::move(from)) {}

  BoundQuery Bind(const ast::Select& select, const std::vector<ast::OrderItem>& order_by) {
    BoundQuery query;
    select_.distinct = select.distinct;
    if (select.where) {
      select_.where =
          ExpressionBinder(surroundings_, &from_.scope, "WHERE").BindCondition(*select.where);
    }
    for (const ast::SelectItem& item : select.items) {
      BindItem(item, &query.untyped);
    }
    visible_count_ = select_.columns.size();
    query.schema = ExpressionList(select_.columns).GetSchema();

    for (const ast::Expr& term : select.group_by) {
      grouping_.keys.push_back(BindGroupingTerm(term));
    }
    if (select.having) {
      grouping_.having = WithAggregates("HAVING").BindCondition(*select.having);
    }
    for (const ast::OrderItem& item : order_by) {
      query.order_by.push_back({BindSortColumn(item.value), item.descending,
                                item.nulls_first.value_or(item.descending)});
    }

    if (!grouping_.keys.empty() || !grouping_.aggregates.empty() || select.having) {
      for (size_t i = 0; i < select_.columns.size(); ++i) {
        select_.columns[i].expression = OverGroup(select_.columns[i].expression, positions_[i]);
      }
      grouping_.having = OverGroup(grouping_.having, select.having ? select.having->position : 0);
      select_.grouping = std::move(grouping_);
    }
    select_.from = std::move(from_.from);
    query.body = std::move(select_);
    return query;
  }

 private:
  ExpressionBinder WithAggregates(std::string_view clause) {
    ExpressionBinder binder(surroundings_, &from_.scope, clause);
    binder.CollectAggregates(&grouping_.aggregates);
    return binder;
  }

  void AddColumn(std::string name, ExpressionRef value, size_t position) {
    if (select_.columns.size() == CatalogStore::kMaxColumns) {
      throw SqlError(ErrorCode::kLimitExceeded, position, "a query may have at most {} columns",
                     CatalogStore::kMaxColumns);
    }
    select_.columns.push_back({std::move(name), std::move(value)});
    positions_.push_back(position);
  }

  void BindItem(const ast::SelectItem& item, std::vector<bool>* untyped) {
    if (item.value.kind == ast::ExprKind::kStar) {
      for (const VisibleColumn& column : from_.scope.Expand(item.value)) {
        AddColumn(column.name, column.value, item.value.position);
        untyped->push_back(false);
      }
      return;
    }
    const Operand value = WithAggregates("SELECT").Bind(item.value);
    AddColumn(item.alias.empty() ? DefaultColumnName(item.value) : item.alias, value.expression,
              item.value.position);
    untyped->push_back(value.untyped);
  }

  /// The column of the SELECT list that `term` means by its number or its name, if it does.
  std::optional<size_t> FindInSelectList(const ast::Expr& term, std::string_view clause) const {
    if (term.kind == ast::ExprKind::kString ||
        (term.kind == ast::ExprKind::kConstant && !IsTemporal(term.value.GetTypeId()))) {
      const int64_t number = IsInteger(term.value.GetTypeId()) ? term.value.RawBits() : 0;
      if (number < 1 || static_cast<size_t>(number) > visible_count_) {
        throw SqlError(ErrorCode::kInvalidArgument, term.position,
                       "a constant in {} must be the number of a column, from 1 to {}", clause,
                       visible_count_);
      }
      return number - 1;
    }
    std::optional<size_t> found;
    for (size_t i = 0;
         term.kind == ast::ExprKind::kColumn && term.qualifier.empty() && i < visible_count_; ++i) {
      if (select_.columns[i].name != term.name) {
        continue;
      }
      if (found && !AreSame(*select_.columns[*found].expression, *select_.columns[i].expression)) {
        throw SqlError(ErrorCode::kInvalidArgument, term.position,
                       "\"{}\" in {} is ambiguous: the SELECT list has two", term.name, clause);
      }
      found = found.value_or(i);
    }
    return found;
  }

  /// A name means a column of FROM if it can, and only otherwise one of the SELECT list.
  ExpressionRef BindGroupingTerm(const ast::Expr& term) {
    const bool is_of_from = term.kind == ast::ExprKind::kColumn && from_.scope.Has(term.name);
    const std::optional<size_t> selected =
        is_of_from ? std::nullopt : FindInSelectList(term, "GROUP BY");
    if (!selected) {
      return ExpressionBinder(surroundings_, &from_.scope, "GROUP BY").Bind(term).expression;
    }
    if (Contains(select_.columns[*selected].expression, ExpressionKind::kAggregateValue)) {
      throw SqlError(ErrorCode::kInvalidArgument, term.position,
                     "an aggregate cannot be used in GROUP BY");
    }
    return select_.columns[*selected].expression;
  }

  /// Here it is the other way round.
  size_t BindSortColumn(const ast::Expr& term) {
    if (const std::optional<size_t> selected = FindInSelectList(term, "ORDER BY")) {
      return *selected;
    }
    const ExpressionRef value = WithAggregates("ORDER BY").Bind(term).expression;
    for (size_t i = 0; i < select_.columns.size(); ++i) {
      if (AreSame(*select_.columns[i].expression, *value)) {
        return i;
      }
    }
    if (select_.distinct) {
      throw SqlError(ErrorCode::kInvalidArgument, term.position,
                     "with SELECT DISTINCT, ORDER BY can use only what is selected");
    }
    AddColumn(value->ToString(), value, term.position);
    return select_.columns.size() - 1;
  }

  bool IsKey(size_t from_column) const {
    return std::any_of(grouping_.keys.begin(), grouping_.keys.end(), [&](const ExpressionRef& key) {
      return AsColumn(*key) != nullptr && AsColumn(*key)->GetPosition() == from_column;
    });
  }

  /// Whether the groups have one value of this column, since they have one row of its table.
  bool FollowsFromKeys(size_t from_column) const {
    const auto is_key = [&](size_t column) { return IsKey(column); };
    return std::any_of(from_.keyed_tables.begin(), from_.keyed_tables.end(),
                       [&](const BoundFromClause::KeyedTable& table) {
                         return from_column - table.first_column < table.column_count &&
                                std::all_of(table.key.begin(), table.key.end(), is_key);
                       });
  }

  /// Makes an expression over the FROM row and aggregates into one over a group.
  ExpressionRef OverGroup(const ExpressionRef& expression, size_t position) {
    std::vector<ExpressionRef>& keys = grouping_.keys;
    return Replace(expression, [&](const ExpressionRef& part) -> ExpressionRef {
      auto key = std::find_if(keys.begin(), keys.end(),
                              [&](const ExpressionRef& k) { return AreSame(*k, *part); });
      if (key == keys.end() && part->GetKind() == ExpressionKind::kColumn) {
        if (!FollowsFromKeys(AsColumn(*part)->GetPosition())) {
          throw SqlError(ErrorCode::kInvalidArgument, position,
                         "column \"{}\" must be in GROUP BY or inside an aggregate",
                         part->ToString());
        }
        key = keys.insert(key, part);
      }
      if (key == keys.end()) {
        return nullptr;
      }
      return std::make_shared<AggregateValueExpression>(Side::kFirst, key - keys.begin(),
                                                        Column{part->ToString(), part->GetType()});
    });
  }

  Surroundings surroundings_;
  BoundFromClause from_;
  BoundSelect select_;
  BoundGrouping grouping_;
  std::vector<size_t> positions_;  // Of each column, in the text.
  size_t visible_count_ = 0;
};

}  // namespace

BoundQuery BindSelect(const ast::Select& select, const std::vector<ast::OrderItem>& order_by,
                      const Surroundings& surroundings) {
  return SelectBinder(BindFrom(select.from, surroundings), surroundings).Bind(select, order_by);
}

BoundQuery BindOrdered(const BoundQueryRef& query, const std::vector<ast::OrderItem>& order_by,
                       const Surroundings& surroundings) {
  ast::Select all;
  all.items.push_back({{.kind = ast::ExprKind::kStar}});
  BoundFromClause from{
      BoundFrom{.query = query}, ScopeOf(query->schema, "", surroundings.correlation), {}};
  return SelectBinder(std::move(from), surroundings).Bind(all, order_by);
}

}  // namespace tuff
