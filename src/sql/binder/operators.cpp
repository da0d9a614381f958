#include "sql/binder/operators.h"

#include <algorithm>

#include "common/error.h"
#include "execution/expressions/arithmetic_expression.h"
#include "execution/expressions/conditional_expression.h"
#include "execution/expressions/constant_expression.h"
#include "execution/expressions/function_expression.h"
#include "execution/expressions/in_list_expression.h"
#include "execution/expressions/logic_expression.h"
#include "sql/functions/functions.h"

namespace tuff {
namespace {

Operand Literal(const Value& value) { return {std::make_shared<ConstantExpression>(value)}; }

Type TypeOfOperand(const Operand& operand) { return operand.expression->GetType(); }

ExpressionRef Compared(ComparisonOp op, const Operand& left, const Operand& right) {
  return std::make_shared<ComparisonExpression>(op, Adapt(left, TypeOfOperand(right)),
                                                Adapt(right, TypeOfOperand(left)));
}

/// Trailing zeros, as in `total * 0.0001000000`, would use up a product's 18 digits for nothing.
ExpressionRef AsFactor(const ExpressionRef& factor, Type other) {
  constexpr int kGenerousScale = 8;
  const Value* constant = ConstantValueOf(*factor);
  if (constant == nullptr || constant->GetTypeId() != TypeId::kDecimal) {
    return factor;
  }
  Decimal number = constant->RawDecimal();
  while (number.scale > 0 && number.scale + other.scale > kGenerousScale &&
         number.units % 10 == 0) {
    number = {number.units / 10, number.scale - 1};
  }
  return Literal(number).expression;
}

ExpressionRef Calculated(ArithmeticOp op, const Operand& left, const Operand& right) {
  // As in PostgreSQL, text that is added to a timestamp is an interval.
  const auto context = [&](const Operand& other) {
    return op == ArithmeticOp::kAdd && IsTemporal(TypeOfOperand(other).id) ? Type::Interval()
                                                                           : TypeOfOperand(other);
  };
  ExpressionRef a = Adapt(left, context(right));
  ExpressionRef b = Adapt(right, context(left));
  if (op == ArithmeticOp::kMultiply) {
    a = AsFactor(a, b->GetType());
    b = AsFactor(b, a->GetType());
  }
  return std::make_shared<ArithmeticExpression>(op, std::move(a), std::move(b));
}

ExpressionRef ApplyBinary(const std::string& symbol, const std::vector<Operand>& operands) {
  if (const std::optional<ComparisonOp> op = ComparisonOf(symbol)) {
    return Compared(*op, operands[0], operands[1]);
  }
  for (const ArithmeticOp op :
       {ArithmeticOp::kAdd, ArithmeticOp::kSubtract, ArithmeticOp::kMultiply, ArithmeticOp::kDivide,
        ArithmeticOp::kModulo}) {
    if (ToString(op) == symbol) {
      return Calculated(op, operands[0], operands[1]);
    }
  }
  return BindFunction(symbol, operands);
}

ExpressionRef ApplySign(const std::string& sign, const Operand& operand) {
  const TypeId type = TypeOfOperand(operand).id;
  if (!operand.untyped && !AreCompatible(type, TypeId::kInteger) && type != TypeId::kInterval) {
    throw Error(ErrorCode::kTypeMismatch, "there is no operator {} {}", sign,
                TypeOfOperand(operand).ToString());
  }
  const Operand number{Adapt(operand, Type::Double())};
  if (type == TypeId::kNull || sign == "+") {
    return number.expression;
  }
  return std::make_shared<ArithmeticExpression>(ArithmeticOp::kMultiply,
                                                Literal(int16_t{-1}).expression, number.expression);
}

ExpressionRef NotDistinct(const Operand& left, const Operand& right) {
  const std::vector<ExpressionRef> both =
      Compared(ComparisonOp::kEqual, left, right)->GetOperands();
  const auto are_same = [](std::span<const Value> values) { return Value(values[0] == values[1]); };
  return std::make_shared<FunctionExpression>(
      ScalarFunction{"IS NOT DISTINCT FROM", Type::Boolean(), are_same, false}, both);
}

ExpressionRef ApplyLogic(LogicOp op, const std::vector<Operand>& operands) {
  std::vector<ExpressionRef> conditions;
  conditions.reserve(operands.size());
  for (const Operand& operand : operands) {
    conditions.push_back(Adapt(operand, Type::Boolean()));
  }
  return std::make_shared<LogicExpression>(op, std::move(conditions));
}

ExpressionRef ApplyInList(const std::vector<Operand>& operands) {
  if (operands.size() == 2) {
    return Compared(ComparisonOp::kEqual, operands[0], operands[1]);
  }
  const auto typed = std::find_if(operands.begin(), operands.end(), [](const Operand& o) {
    return !o.untyped && TypeOfOperand(o).id != TypeId::kNull;
  });
  std::vector<ExpressionRef> adapted;
  adapted.reserve(operands.size());
  for (const Operand& operand : operands) {
    adapted.push_back(
        Adapt(operand, typed == operands.end() ? Type::Text() : TypeOfOperand(*typed)));
    ResolveComparison(typed == operands.end() ? TypeId::kNull : TypeOfOperand(*typed).id,
                      adapted.back()->GetType().id);
  }
  return std::make_shared<InListExpression>(std::move(adapted));
}

/// `operands` are the subject, if there is one, then pairs of WHEN and THEN, and the ELSE.
ExpressionRef ApplyCase(const std::vector<Operand>& operands, bool has_subject) {
  std::vector<ExpressionRef> conditions;
  std::vector<Operand> results;
  for (size_t i = has_subject ? 1 : 0; i + 1 < operands.size(); i += 2) {
    conditions.push_back(has_subject ? Compared(ComparisonOp::kEqual, operands[0], operands[i])
                                     : AsCondition(operands[i], "a condition of CASE"));
    results.push_back(operands[i + 1]);
  }
  results.push_back(operands.back());
  Type type;
  const std::vector<ExpressionRef> unified = Unify(results, "CASE", &type);
  std::vector<ExpressionRef> parts;
  for (size_t i = 0; i < conditions.size(); ++i) {
    parts.insert(parts.end(), {conditions[i], unified[i]});
  }
  parts.push_back(unified.back());
  return std::make_shared<CaseExpression>(std::move(parts));
}

ExpressionRef ApplyCast(const Operand& operand, Type type) {
  if (type.id == TypeId::kDecimal && type.precision == 0) {
    // With no precision given, a DECIMAL keeps the value as it is.
    ExpressionRef number =
        Adapt({operand.expression, TypeOfOperand(operand).id == TypeId::kVarchar}, type);
    return number->GetType() == Type::Double()
               ? number
               : ConvertTo(number, Type::Decimal(kMaxDecimalDigits, number->GetType().scale));
  }
  if (type.id == TypeId::kVarchar && type.max_length != 0) {
    // Unlike storing, an explicit cast cuts text short.
    return ConvertTo(BindFunction("left", {{ConvertTo(operand.expression, Type::Text())},
                                           Literal(static_cast<int32_t>(type.max_length))}),
                     type);
  }
  return ConvertTo(operand.expression, type);
}

}  // namespace

ExpressionRef ApplyOperator(const ast::Expr& expr, const std::vector<Operand>& operands) {
  switch (expr.kind) {
    case ast::ExprKind::kUnary:
      return ApplySign(expr.name, operands[0]);
    case ast::ExprKind::kAnd:
    case ast::ExprKind::kOr:
      return ApplyLogic(expr.kind == ast::ExprKind::kAnd ? LogicOp::kAnd : LogicOp::kOr, operands);
    case ast::ExprKind::kNot:
      return std::make_shared<NotExpression>(Adapt(operands[0], Type::Boolean()));
    case ast::ExprKind::kIs:
      return expr.operands[1].value.IsNull()
                 ? std::make_shared<IsNullExpression>(operands[0].expression)
                 : NotDistinct(operands[0], operands[1]);
    case ast::ExprKind::kIsDistinct:
      return std::make_shared<NotExpression>(NotDistinct(operands[0], operands[1]));
    case ast::ExprKind::kBetween:
      return ApplyLogic(LogicOp::kAnd,
                        {{Compared(ComparisonOp::kGreaterOrEqual, operands[0], operands[1])},
                         {Compared(ComparisonOp::kLessOrEqual, operands[0], operands[2])}});
    case ast::ExprKind::kInList:
      return ApplyInList(operands);
    case ast::ExprKind::kCase:
    case ast::ExprKind::kSimpleCase:
      return ApplyCase(operands, expr.kind == ast::ExprKind::kSimpleCase);
    case ast::ExprKind::kCast:
      return ApplyCast(operands[0], expr.type);
    default:
      return ApplyBinary(expr.name, operands);
  }
}

std::optional<ComparisonOp> ComparisonOf(std::string_view symbol) {
  for (const ComparisonOp op :
       {ComparisonOp::kEqual, ComparisonOp::kLess, ComparisonOp::kGreater}) {
    if (ToString(op) == symbol || ToString(Negated(op)) == symbol) {
      return ToString(op) == symbol ? op : Negated(op);
    }
  }
  return std::nullopt;
}

ExpressionRef MakeCoalesce(const std::vector<Operand>& operands) {
  Type type;
  return std::make_shared<CoalesceExpression>(Unify(operands, "COALESCE", &type));
}

ExpressionRef MakeNullIf(const std::vector<Operand>& operands) {
  if (operands.size() != 2) {
    throw Error(ErrorCode::kTypeMismatch, "NULLIF takes two arguments, not {}", operands.size());
  }
  const ExpressionRef equal = Compared(ComparisonOp::kEqual, operands[0], operands[1]);
  ExpressionRef first = equal->GetOperands()[0];
  if (const Type other = equal->GetOperands()[1]->GetType();
      !IsInteger(other.id) && other.id > first->GetType().id) {
    first = ConvertTo(first, CommonType(first->GetType(), other, "NULLIF"));  // As it was compared.
  }
  return std::make_shared<CaseExpression>(
      std::vector{equal, ConvertTo(Literal(Value::Null()).expression, first->GetType()), first});
}

ExpressionRef AsCondition(const Operand& operand, std::string_view role) {
  ExpressionRef condition = Adapt(operand, Type::Boolean());
  RequireBoolean(*condition, role);
  return condition;
}

ExpressionRef AsAssigned(const Operand& operand, const Column& column) {
  const Type type = TypeOfOperand(operand);
  if (AreCompatible(type.id, column.type.id)) {
    return operand.expression;
  }
  if (!operand.untyped && column.type.id != TypeId::kVarchar) {
    throw Error(ErrorCode::kTypeMismatch, "column \"{}\" is {}, but is given {}", column.name,
                column.type.ToString(), type.ToString());
  }
  try {
    return ConvertTo(operand.expression, column.type);
  } catch (const Error& error) {
    throw Error(error.GetCode(), "column \"{}\": {}", column.name, error.what());
  }
}

}  // namespace tuff
