#include "sql/binder/expression_binder.h"

#include <algorithm>
#include <map>

#include "execution/expressions/constant_expression.h"
#include "execution/expressions/logic_expression.h"
#include "execution/expressions/parameter_expression.h"
#include "execution/expressions/unplanned_subquery_expression.h"
#include "execution/rewriting/expression_tools.h"
#include "sql/binder/operators.h"
#include "sql/functions/functions.h"
#include "sql/sql_error.h"

namespace tuff {
namespace {

std::optional<AggregateFunction> AggregateNamed(const std::string& name) {
  static const std::map<std::string, AggregateFunction> kAggregates = {
      {"count", AggregateFunction::kCount},
      {"sum", AggregateFunction::kSum},
      {"min", AggregateFunction::kMin},
      {"max", AggregateFunction::kMax},
      {"avg", AggregateFunction::kAvg}};
  const auto found = kAggregates.find(name);
  return found == kAggregates.end() ? std::nullopt : std::optional(found->second);
}

/// `SELECT CAST(column AS type) FROM (query)`.
BoundQueryRef WithColumnAs(const BoundQueryRef& query, Type type) {
  BoundSelect select;
  select.from = BoundFrom{.query = query};
  select.columns = AllColumns(query->schema);
  select.columns[0].expression = ConvertTo(select.columns[0].expression, type);
  const Schema schema = ExpressionList(select.columns).GetSchema();
  return std::make_shared<BoundQuery>(BoundQuery{std::move(select), {}, {}, 0, schema, {false}});
}

ExpressionRef NegatedIf(bool negated, ExpressionRef condition) {
  return negated ? std::make_shared<NotExpression>(std::move(condition)) : condition;
}

}  // namespace

Operand ExpressionBinder::Bind(const ast::Expr& expr) {
  return AtPosition(expr.position, [&] {
    const BindContext::Level level(surroundings_.context, 1);
    Operand bound = BindByKind(expr);
    bound.expression = NegatedIf(expr.negated, std::move(bound.expression));
    return bound;
  });
}

ExpressionRef ExpressionBinder::BindCondition(const ast::Expr& expr) {
  return AtPosition(expr.position, [&] {
    return AsCondition(Bind(expr), fmt::format("the condition of {}", clause_));
  });
}

ExpressionRef ExpressionBinder::BindAssigned(const ast::Expr& expr, const Column& column) {
  return AtPosition(expr.position, [&] { return AsAssigned(Bind(expr), column); });
}

Operand ExpressionBinder::BindByKind(const ast::Expr& expr) {
  switch (expr.kind) {
    case ast::ExprKind::kConstant:
    case ast::ExprKind::kString:
      return {std::make_shared<ConstantExpression>(expr.value),
              expr.kind == ast::ExprKind::kString};
    case ast::ExprKind::kParameter:
      return BindParameter(expr);
    case ast::ExprKind::kColumn:
      return {scope_->Resolve(expr)};
    case ast::ExprKind::kStar:
      throw Error(ErrorCode::kSyntax,
                  "* can stand only by itself in a SELECT list, or in COUNT(*)");
    case ast::ExprKind::kDefault:
      throw Error(ErrorCode::kSyntax,
                  "DEFAULT can stand only by itself in INSERT's VALUES, or in SET");
    case ast::ExprKind::kFunction:
      return {BindCall(expr)};
    case ast::ExprKind::kScalarQuery:
    case ast::ExprKind::kExists:
    case ast::ExprKind::kAnyQuery:
    case ast::ExprKind::kAllQuery:
      return {BindSubquery(expr)};
    default:
      return {ApplyOperator(expr, BindOperands(expr))};
  }
}

std::vector<Operand> ExpressionBinder::BindOperands(const ast::Expr& expr) {
  std::vector<Operand> operands;
  operands.reserve(expr.operands.size());
  for (const ast::Expr& operand : expr.operands) {
    operands.push_back(Bind(operand));
  }
  return operands;
}

Operand ExpressionBinder::BindParameter(const ast::Expr& expr) const {
  const auto number = static_cast<size_t>(expr.value.GetAs<int64_t>());
  const Tuple& given = surroundings_.context->GetParameters();
  if (number > given.Size()) {
    throw Error(ErrorCode::kInvalidArgument, "parameter ${} has no value here", number);
  }
  const Type type = TypeOf(given[number - 1]);
  return {std::make_shared<ParameterExpression>(ExpressionKind::kParameter, number - 1, type,
                                                fmt::format("${}", number)),
          type.id == TypeId::kVarchar};
}

ExpressionRef ExpressionBinder::BindCall(const ast::Expr& expr) {
  if (const std::optional<AggregateFunction> function = AggregateNamed(expr.name)) {
    return BindAggregate(expr, *function);
  }
  const std::vector<Operand> arguments = BindOperands(expr);
  ExpressionRef call;
  if (expr.name == "coalesce" || expr.name == "nullif") {
    call = expr.name == "coalesce" ? MakeCoalesce(arguments) : MakeNullIf(arguments);
  } else if (arguments.empty() && expr.name == "current_date") {
    call = std::make_shared<ConstantExpression>(surroundings_.context->Now().GetDate());
  } else if (arguments.empty() && (expr.name == "now" || expr.name == "current_timestamp")) {
    call = std::make_shared<ConstantExpression>(surroundings_.context->Now());
  } else {
    call = BindFunction(expr.name, arguments);
  }
  if (expr.distinct) {
    throw Error(ErrorCode::kInvalidArgument, "DISTINCT is for aggregates, and {} is not one",
                expr.name);
  }
  return call;
}

ExpressionRef ExpressionBinder::BindAggregate(const ast::Expr& expr, AggregateFunction function) {
  if (expr.operands.size() != 1) {
    throw Error(ErrorCode::kTypeMismatch, "{} takes one argument, not {}", expr.name,
                expr.operands.size());
  }
  AggregateCall call{function, nullptr, expr.distinct};
  if (function == AggregateFunction::kCount && expr.operands[0].kind == ast::ExprKind::kStar &&
      !expr.distinct) {
    call.function = AggregateFunction::kCountStar;
    if (!expr.operands[0].qualifier.empty()) {
      throw Error(ErrorCode::kNotSupported,
                  "COUNT(table.*) is not supported: count one of its columns");
    }
  } else {
    call.argument = ExpressionBinder(surroundings_, scope_, "another aggregate")
                        .Bind(expr.operands[0])
                        .expression;
  }
  if (Contains(call.argument, ExpressionKind::kOuterValue) && !ReadsAnyColumn(call.argument)) {
    throw Error(ErrorCode::kNotSupported,
                "an aggregate over only an enclosing query's columns is not supported");
  }
  if (aggregates_ == nullptr) {
    throw Error(ErrorCode::kInvalidArgument, "an aggregate cannot be used in {}{}", clause_,
                clause_ == "WHERE" ? "; did you mean HAVING?" : "");
  }

  const Column result{call.ToString(), call.ResultType()};
  auto known = std::find_if(aggregates_->begin(), aggregates_->end(),
                            [&](const AggregateCall& c) { return AreSame(c, call); });
  if (known == aggregates_->end()) {
    known = aggregates_->insert(known, call);
  }
  return std::make_shared<AggregateValueExpression>(Side::kSecond, known - aggregates_->begin(),
                                                    result);
}

ExpressionRef ExpressionBinder::BindSubquery(const ast::Expr& expr) {
  SubqueryForm form{.number = surroundings_.context->NextSubqueryNumber()};
  Correlation border{scope_};
  BoundQueryRef query =
      BindQuery(*expr.query, {surroundings_.context, &border, surroundings_.named_queries});
  std::vector<ExpressionRef> operands = std::move(border.arguments);
  if (expr.kind == ast::ExprKind::kExists) {
    form.kind = SubqueryKind::kExists;
    return std::make_shared<UnplannedSubqueryExpression>(form, query, Type::Boolean(), operands);
  }
  if (query->schema.Size() != 1) {
    throw Error(ErrorCode::kInvalidArgument, "this subquery must have one column, not {}",
                query->schema.Size());
  }
  const Type listed = query->schema[0].type;
  if (expr.kind == ast::ExprKind::kScalarQuery) {
    return std::make_shared<UnplannedSubqueryExpression>(form, query, listed, operands);
  }

  const std::optional<ComparisonOp> op = ComparisonOf(expr.name);
  if (!op) {
    throw Error(ErrorCode::kNotSupported, "{} with ANY or ALL is not supported", expr.name);
  }
  ExpressionRef compared = Adapt(Bind(expr.operands[0]), listed);
  ResolveComparison(compared->GetType().id, listed.id);
  if (!HashAlike(compared->GetType(), listed)) {
    const Type common = CommonType(compared->GetType(), listed, "IN");
    compared = ConvertTo(compared, common);
    query = WithColumnAs(query, common);
  }
  operands.insert(operands.begin(), compared);
  const bool for_all = expr.kind == ast::ExprKind::kAllQuery;
  form.kind = SubqueryKind::kAny;
  form.op = for_all ? Negated(*op) : *op;
  return NegatedIf(for_all, std::make_shared<UnplannedSubqueryExpression>(
                                form, query, Type::Boolean(), operands));
}

}  // namespace tuff
