#include "sql/binder/from_binder.h"

#include <algorithm>
#include <set>

#include "execution/expressions/comparison_expression.h"
#include "execution/rewriting/expression_tools.h"
#include "sql/binder/expression_binder.h"
#include "sql/binder/operators.h"
#include "sql/definitions.h"
#include "sql/parser/parser.h"
#include "sql/sql_error.h"

namespace tuff {
namespace {

using VisibleColumns = std::vector<VisibleColumn>;

/// A part of FROM, and the columns that it shows.
struct FromItem {
  BoundFrom from;
  VisibleColumns columns;
};

JoinType JoinTypeOf(ast::JoinKind kind) {
  switch (kind) {
    case ast::JoinKind::kLeft:
      return JoinType::kLeft;
    case ast::JoinKind::kRight:
      return JoinType::kRight;
    case ast::JoinKind::kFull:
      return JoinType::kFull;
    default:
      return JoinType::kInner;
  }
}

/// The column that USING means on one side. From then on it needs its qualifier.
ExpressionRef TakeForUsing(const ast::Name& name, VisibleColumns* side) {
  ExpressionRef value = NameScope{*side}.Resolve(
      {.kind = ast::ExprKind::kColumn, .position = name.position, .name = name.text});
  for (VisibleColumn& column : *side) {
    column.needs_qualifier = column.needs_qualifier || column.name == name.text;
  }
  return value;
}

std::vector<ast::Name> CommonNames(const ast::TableRef& join, const VisibleColumns& left,
                                   const VisibleColumns& right) {
  std::vector<ast::Name> names;
  const NameScope other{right};
  for (const VisibleColumn& column : left) {
    if (!column.needs_qualifier && other.Has(column.name)) {
      names.push_back({column.name, join.position});
    }
  }
  return names;
}

class FromBinder {
 public:
  FromBinder(const Surroundings& surroundings, bool has_several_tables)
      : surroundings_(surroundings), print_qualified_(has_several_tables) {}

  BoundFromClause BindAll(const std::vector<ast::TableRef>& items) {
    std::optional<FromItem> all;
    for (const ast::TableRef& item : items) {
      FromItem next = Bind(item);
      all = all ? SideBySide(std::move(*all), std::move(next), item.position) : std::move(next);
    }
    if (!all) {
      return {std::nullopt, {{}, surroundings_.correlation}, {}};
    }
    return {std::move(all->from),
            {std::move(all->columns), surroundings_.correlation},
            std::move(keyed_tables_)};
  }

 private:
  FromItem Bind(const ast::TableRef& ref) {
    FromItem item =
        AtPosition(ref.position, [&] { return ref.sides.empty() ? BindLeaf(ref) : BindJoin(ref); });
    if (!ref.sides.empty() && !ref.alias.text.empty()) {
      std::erase_if(item.columns,
                    [](const VisibleColumn& column) { return column.needs_qualifier; });
      for (VisibleColumn& column : item.columns) {
        column.qualifier = ref.alias.text;
      }
    }
    if (ref.column_aliases.size() > item.columns.size()) {
      throw SqlError(ErrorCode::kInvalidArgument, ref.alias.position,
                     "\"{}\" has {} column(s), but is given {} names", ref.alias.text,
                     item.columns.size(), ref.column_aliases.size());
    }
    for (size_t i = 0; i < ref.column_aliases.size(); ++i) {
      item.columns[i].name = ref.column_aliases[i].text;
    }
    return item;
  }

  FromItem BindLeaf(const ast::TableRef& ref) {
    const std::string& qualifier = ref.alias.text.empty() ? ref.table.text : ref.alias.text;
    if (ref.query != nullptr) {
      const BoundQueryRef query = BindQuery(*ref.query, surroundings_);
      return Leaf({.query = query}, query->schema, qualifier, RenameColumns(query->schema, {}));
    }
    for (const NamedQuery* named = surroundings_.named_queries; named != nullptr;
         named = named->earlier) {
      if (named->name == ref.table.text) {
        CountUseOf(*named);
        return Leaf({.query = named->query}, named->query->schema, qualifier, named->columns);
      }
    }
    surroundings_.context->CountTableUses(1);
    surroundings_.context->NoteRelation(ref.table.text);
    const Definitions definitions(&surroundings_.context->GetCatalog(),
                                  surroundings_.context->GetTransaction());
    if (const TableInfo* table = definitions.FindTable(ref.table.text)) {
      NotePrimaryKey(*table);
      return Leaf({.table = table}, table->schema, qualifier, RenameColumns(table->schema, {}));
    }
    if (const std::optional<ViewDefinition> view = definitions.FindView(ref.table.text)) {
      const BoundQueryRef query = BindView(*view, ref.table.position);
      return Leaf({.query = query}, query->schema, qualifier, view->columns);
    }
    definitions.FailOnUnknownTable(ref.table);
  }

  void CountUseOf(const NamedQuery& named) const {
    if (named.correlation != nullptr && named.correlation != surroundings_.correlation) {
      throw Error(ErrorCode::kNotSupported,
                  "a subquery's use of a correlated WITH query is not supported");
    }
    surroundings_.context->CountTableUses(named.table_uses + 1);
    const BindContext::Level as_if_written_here(surroundings_.context, named.depth);
  }

  BoundQueryRef BindView(const ViewDefinition& view, size_t position) const {
    try {
      return BindQuery(*ParseQuery(view.query), {surroundings_.context});
    } catch (const SqlError& error) {
      // Its position is in the view's text, which is not the one that will be shown.
      throw SqlError(error.GetCode(), position, "{}", error.what());
    }
  }

  void NotePrimaryKey(const TableInfo& table) {
    for (const IndexInfo* index : surroundings_.context->GetCatalog().GetTableIndexes(table.name)) {
      const auto is_required = [&](uint32_t column) { return !table.schema[column].nullable; };
      if (index->unique &&
          std::all_of(index->key_attrs.begin(), index->key_attrs.end(), is_required)) {
        BoundFromClause::KeyedTable& keyed = keyed_tables_.emplace_back(
            BoundFromClause::KeyedTable{{}, width_, table.schema.Size()});
        for (const uint32_t column : index->key_attrs) {
          keyed.key.push_back(width_ + column);
        }
      }
    }
  }

  FromItem Leaf(BoundFrom from, const Schema& schema, const std::string& qualifier,
                const std::vector<std::string>& names) {
    FromItem item{std::move(from), {}};
    for (size_t i = 0; i < schema.Size(); ++i) {
      const Column printed{
          print_qualified_ && !qualifier.empty() ? qualifier + "." + names.at(i) : names.at(i),
          schema[i].type};
      item.columns.push_back({qualifier, names[i],
                              std::make_shared<ColumnExpression>(Side::kFirst, width_++, printed)});
    }
    return item;
  }

  static FromItem SideBySide(FromItem left, FromItem right, size_t position) {
    std::set<std::string_view> taken;
    for (const VisibleColumn& column : right.columns) {
      taken.insert(column.qualifier);
    }
    for (const VisibleColumn& column : left.columns) {
      if (!column.qualifier.empty() && taken.contains(column.qualifier)) {
        throw SqlError(ErrorCode::kInvalidArgument, position,
                       "\"{}\" is in this FROM twice: give one an alias", column.qualifier);
      }
    }
    FromItem both{{}, std::move(left.columns)};
    both.columns.insert(both.columns.end(), right.columns.begin(), right.columns.end());
    both.from.sides.push_back(std::move(left.from));
    both.from.sides.push_back(std::move(right.from));
    return both;
  }

  FromItem BindJoin(const ast::TableRef& ref) {
    FromItem left = Bind(ref.sides[0]);
    FromItem right = Bind(ref.sides[1]);
    const JoinType type = JoinTypeOf(ref.join);

    Conjuncts equalities;
    VisibleColumns merged;
    for (const ast::Name& name :
         ref.natural ? CommonNames(ref, left.columns, right.columns) : ref.using_columns) {
      const ExpressionRef a = TakeForUsing(name, &left.columns);
      const ExpressionRef b = TakeForUsing(name, &right.columns);
      equalities.push_back(std::make_shared<ComparisonExpression>(ComparisonOp::kEqual, a, b));
      const ExpressionRef either = MakeCoalesce({{a}, {b}});
      merged.push_back({"", name.text,
                        type == JoinType::kFull
                            ? either
                            : either->GetOperands()[type == JoinType::kRight ? 1 : 0]});
    }

    FromItem join = SideBySide(std::move(left), std::move(right), ref.sides[1].position);
    join.columns.insert(join.columns.begin(), merged.begin(), merged.end());
    join.from.join_type = type;
    join.from.condition = JoinConjuncts(equalities);
    if (ref.on) {
      const NameScope scope{join.columns, surroundings_.correlation};
      join.from.condition = ExpressionBinder(surroundings_, &scope, "ON").BindCondition(*ref.on);
    }
    return join;
  }

  Surroundings surroundings_;
  bool print_qualified_;
  size_t width_ = 0;
  std::vector<BoundFromClause::KeyedTable> keyed_tables_;
};

}  // namespace

BoundFromClause BindFrom(const std::vector<ast::TableRef>& items,
                         const Surroundings& surroundings) {
  const bool several = items.size() > 1 || (!items.empty() && !items[0].sides.empty()) ||
                       surroundings.correlation != nullptr;
  return FromBinder(surroundings, several).BindAll(items);
}

NameScope ScopeOf(const Schema& schema, const std::string& qualifier, Correlation* outer) {
  NameScope scope{{}, outer};
  for (NamedExpression& column : AllColumns(schema)) {
    scope.columns.push_back({qualifier, std::move(column.name), std::move(column.expression)});
  }
  return scope;
}

}  // namespace tuff
