#include "sql/binder/query_binder.h"

#include <algorithm>
#include <array>
#include <deque>

#include "execution/rewriting/expression_tools.h"
#include "sql/binder/expression_binder.h"
#include "sql/binder/select_binder.h"
#include "sql/sql_error.h"

namespace tuff {
namespace {

BoundQuery WithSchema(BoundQuery query, std::vector<Column> columns) {
  query.untyped.resize(columns.size());
  query.schema = Schema(std::move(columns));
  return query;
}

BoundQuery BindValues(const ast::Values& values, const Surroundings& surroundings) {
  const NameScope no_columns{{}, surroundings.correlation};
  ExpressionBinder binder(surroundings, &no_columns, "VALUES");
  const size_t width = values.rows.front().size();
  BoundValues bound{{values.rows.size(), std::vector<ExpressionRef>(width)}};
  std::vector<Column> columns;
  for (size_t column = 0; column < width; ++column) {
    std::vector<Operand> cells;
    for (const std::vector<ast::Expr>& row : values.rows) {
      if (row.size() != width) {
        throw SqlError(ErrorCode::kInvalidArgument, row.front().position,
                       "this row has {} value(s), but the first has {}", row.size(), width);
      }
      cells.push_back(binder.Bind(row[column]));
    }
    Column& described = columns.emplace_back(Column{fmt::format("column{}", column + 1), {}});
    std::vector<ExpressionRef> unified = AtPosition(values.rows.front()[column].position, [&] {
      return Unify(cells, "VALUES", &described.type);
    });
    for (size_t row = 0; row < unified.size(); ++row) {
      bound.rows[row][column] = std::move(unified[row]);
    }
  }
  BoundQuery query;
  query.body = std::move(bound);
  return WithSchema(std::move(query), std::move(columns));
}

BoundQuery BindSetOperation(const ast::SetOperation& operation, const Surroundings& surroundings) {
  constexpr std::array kKeywords = {"UNION", "INTERSECT", "EXCEPT"};
  const char* keyword = kKeywords.at(static_cast<size_t>(operation.op));
  BoundSetOperation bound{operation.op, operation.all, {}};
  for (const ast::QueryRef& input : operation.inputs) {
    const BoundQueryRef query = BindQuery(*input, surroundings);
    bound.inputs.push_back({query, AllColumns(query->schema)});
    if (const size_t width = bound.inputs.front().converted.size(); query->schema.Size() != width) {
      throw SqlError(ErrorCode::kInvalidArgument, input->position,
                     "this side of {} has {} column(s), but the first has {}", keyword,
                     query->schema.Size(), width);
    }
  }

  std::vector<Column> columns;
  for (const Column& first : bound.inputs.front().query->schema) {
    const size_t position = columns.size();
    std::vector<Operand> sides;
    for (const BoundSetOperation::Input& input : bound.inputs) {
      sides.push_back({input.converted[position].expression, input.query->untyped[position]});
    }
    const std::vector<ExpressionRef> unified =
        Unify(sides, keyword, &columns.emplace_back(Column{first.name, {}}).type);
    for (size_t i = 0; i < unified.size(); ++i) {
      bound.inputs[i].converted[position].expression = unified[i];
    }
  }
  BoundQuery query;
  query.body = std::move(bound);
  return WithSchema(std::move(query), std::move(columns));
}

/// Nothing for NULL, which means the same as leaving the clause out.
std::optional<uint64_t> BindRowCount(const ast::Expr& expr, std::string_view clause,
                                     const Surroundings& surroundings) {
  return AtPosition(expr.position, [&]() -> std::optional<uint64_t> {
    const NameScope no_columns{{}, surroundings.correlation};
    const ExpressionRef count =
        Adapt(ExpressionBinder(surroundings, &no_columns, clause).Bind(expr), Type::BigInt());
    if (Contains(count, ExpressionKind::kOuterValue) ||
        Contains(count, ExpressionKind::kUnplannedSubquery)) {
      throw Error(ErrorCode::kNotSupported, "a subquery or an outer column in {} is not supported",
                  clause);
    }
    const Value value =
        Column{std::string(clause), Type::BigInt()}.Convert(surroundings.context->Evaluate(count));
    if (!value.IsNull() && value.RawBits() < 0) {
      throw Error(ErrorCode::kInvalidArgument, "{} must not be negative", clause);
    }
    return value.IsNull() ? std::nullopt : std::optional<uint64_t>(value.RawBits());
  });
}

NamedQuery BindNamedQuery(const ast::CommonTable& table, const Surroundings& surroundings) {
  const size_t uses_before = surroundings.context->GetTableUses();
  const auto crossings = [&] {
    return surroundings.correlation != nullptr ? surroundings.correlation->crossings : 0;
  };
  const size_t crossings_before = crossings();
  const BoundQueryRef query = BindQuery(*table.query, surroundings);
  // It is correlated too if it uses an earlier one that is.
  const NamedQuery* earlier = surroundings.named_queries;
  const bool correlated =
      crossings() != crossings_before || (earlier != nullptr && earlier->correlation != nullptr);
  return {table.name.text,
          query,
          RenameColumns(query->schema, table.columns),
          surroundings.context->GetTableUses() - uses_before,
          surroundings.context->GetDepthReached(),
          correlated ? surroundings.correlation : nullptr,
          earlier};
}

BoundQuery BindBody(const ast::Query& query, const Surroundings& surroundings) {
  if (const auto* select = std::get_if<ast::Select>(&query.body)) {
    return BindSelect(*select, query.order_by, surroundings);
  }
  if (const auto* nested = std::get_if<ast::QueryRef>(&query.body)) {
    return BindOrdered(BindQuery(**nested, surroundings), query.order_by, surroundings);
  }
  const auto* values = std::get_if<ast::Values>(&query.body);
  BoundQuery body = values != nullptr
                        ? BindValues(*values, surroundings)
                        : BindSetOperation(std::get<ast::SetOperation>(query.body), surroundings);
  if (query.order_by.empty()) {
    return body;
  }
  return BindOrdered(std::make_shared<BoundQuery>(std::move(body)), query.order_by, surroundings);
}

}  // namespace

BoundQueryRef BindQuery(const ast::Query& query, const Surroundings& surroundings) {
  return AtPosition(query.position, [&] {
    const BindContext::Level level(surroundings.context, BindContext::kDepthOfQuery);
    Surroundings inside = surroundings;
    std::deque<NamedQuery> named;
    for (const ast::CommonTable& table : query.with) {
      if (std::any_of(named.begin(), named.end(),
                      [&](const NamedQuery& n) { return n.name == table.name.text; })) {
        throw SqlError(ErrorCode::kInvalidArgument, table.name.position,
                       "this WITH names \"{}\" twice", table.name.text);
      }
      inside.named_queries = &named.emplace_back(BindNamedQuery(table, inside));
    }

    auto bound = std::make_shared<BoundQuery>(BindBody(query, inside));
    if (query.limit) {
      bound->limit = BindRowCount(*query.limit, "LIMIT", inside);
    }
    if (query.offset) {
      bound->offset = BindRowCount(*query.offset, "OFFSET", inside).value_or(0);
    }
    return bound;
  });
}

std::vector<std::string> RenameColumns(const Schema& schema, const std::vector<ast::Name>& names) {
  if (names.size() > schema.Size()) {
    throw SqlError(ErrorCode::kInvalidArgument, names[schema.Size()].position,
                   "the query has {} column(s), but is given {} names", schema.Size(),
                   names.size());
  }
  std::vector<std::string> renamed;
  for (size_t i = 0; i < schema.Size(); ++i) {
    renamed.push_back(i < names.size() ? names[i].text : schema[i].name);
  }
  return renamed;
}

}  // namespace tuff
