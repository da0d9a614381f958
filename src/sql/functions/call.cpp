#include "sql/functions/call.h"

#include "common/error.h"
#include "common/text.h"
#include "execution/expressions/constant_expression.h"

namespace tuff::builtin {
namespace {

struct ParameterRule {
  std::string_view description;
  bool (*admits)(TypeId);
  Type for_untyped;
};

ParameterRule RuleFor(Accepts parameter) {
  switch (parameter) {
    case Accepts::kText:
      return {"text", [](TypeId id) { return id == TypeId::kVarchar; }, Type::Text()};
    case Accepts::kInteger:
      return {"integer", IsInteger, Type::BigInt()};
    case Accepts::kNumber:
      return {"number", IsNumeric, {TypeId::kDecimal}};
    case Accepts::kDouble:
      return {"number", IsNumeric, Type::Double()};
    case Accepts::kTime:
      break;
  }
  return {"date, timestamp or interval",
          [](TypeId id) { return IsTemporal(id) || id == TypeId::kInterval; }, Type::Timestamp()};
}

/// Like `(text, integer[, integer])`.
std::string DescribeParameters(const std::vector<Accepts>& parameters, size_t optional) {
  std::string text;
  for (size_t i = 0; i < parameters.size(); ++i) {
    text += i + optional >= parameters.size() ? "[" : "";
    text += i > 0 ? ", " : "";
    text += RuleFor(parameters[i]).description;
  }
  return fmt::format("({}{})", text, std::string(optional, ']'));
}

}  // namespace

const Value* Call::ConstantAt(size_t position) const {
  return ConstantValueOf(*arguments_[position].expression);
}

void Call::Match(const std::vector<Accepts>& parameters, size_t optional) {
  bool fits = Size() <= parameters.size() && Size() + optional >= parameters.size();
  for (size_t i = 0; fits && i < Size(); ++i) {
    const TypeId id = TypeAt(i).id;
    fits = arguments_[i].untyped || id == TypeId::kNull || RuleFor(parameters[i]).admits(id);
  }
  if (!fits) {
    Require(false, DescribeParameters(parameters, optional));
  }
  for (size_t i = 0; i < Size(); ++i) {
    arguments_[i] = {Adapt(arguments_[i], RuleFor(parameters[i]).for_untyped)};
    if (parameters[i] == Accepts::kDouble) {
      Convert(i, Type::Double());
    }
  }
}

void Call::Convert(size_t position, Type type) {
  arguments_[position] = {ConvertTo(arguments_[position].expression, type)};
}

void Call::Require(bool condition, std::string_view takes) const {
  if (!condition) {
    const auto type_of = [](const Operand& given) {
      return given.expression->GetType().ToString();
    };
    throw Error(ErrorCode::kTypeMismatch, "{} takes {}, not ({})", name_, takes,
                Abbreviate(Join(arguments_, type_of), 200));
  }
}

std::vector<ExpressionRef> Call::Expressions() const {
  std::vector<ExpressionRef> expressions;
  expressions.reserve(Size());
  for (const Operand& argument : arguments_) {
    expressions.push_back(argument.expression);
  }
  return expressions;
}

ExpressionRef Call::Make(Type result, Apply apply) const {
  return std::make_shared<FunctionExpression>(ScalarFunction{name_, result, std::move(apply)},
                                              Expressions());
}

ExpressionRef Call::MakeSeeingNulls(Type result, Apply apply) const {
  return std::make_shared<FunctionExpression>(
      ScalarFunction{name_, result, std::move(apply), false}, Expressions());
}

ExpressionRef Call::MakeTextTest(const std::function<bool(std::string_view)>& test) const {
  const auto apply = [test](Arguments in) { return test(in[0].RawText()); };
  return std::make_shared<FunctionExpression>(
      ScalarFunction{name_, Type::Boolean(), apply, true, test}, Expressions());
}

Binder Fixed(std::vector<Accepts> parameters, Type result, Apply apply, size_t optional) {
  return
      [parameters = std::move(parameters), result, apply = std::move(apply), optional](Call* call) {
        call->Match(parameters, optional);
        return call->Make(result, apply);
      };
}

}  // namespace tuff::builtin
