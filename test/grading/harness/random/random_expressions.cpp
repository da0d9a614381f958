#include "grading/harness/random/random_expressions.h"

#include <algorithm>

#include "common/format.h"
#include "grading/harness/random/random_tables.h"

// The order in which a call's arguments are evaluated differs between compilers, so each choice is
// made in a statement of its own.

namespace tuff::grading {
namespace {

struct TypedExpr {
  Expr expr;
  TypeId type;
};

/// Arithmetic on a numeric term. The constants are BIGINT, so narrower integers cannot overflow.
TypedExpr RandomArithmetic(Choices& choices, const Term& term) {
  const Expr column = Col(term.name);
  const Value two = Value::BigInt(2);
  const bool first_option = choices.Below(2) == 0;
  if (term.type == TypeId::kBigInt) {
    return {first_option ? column / two : column % two, term.type};
  }
  return {first_option ? column + two : column * two, std::max(term.type, TypeId::kBigInt)};
}

Expr RandomCondition(Choices& choices, const Terms& terms) {
  const Term term = choices.From(terms);
  const size_t form = choices.Below(6);
  if (form == 3) {
    return IsNull(Col(term.name));
  }
  if (form == 4) {
    Terms comparable = terms;
    std::erase_if(comparable, [&](const Term& t) { return !AreCompatible(t.type, term.type); });
    const Term other = choices.From(comparable);
    return RandomComparison(choices, Col(term.name), Col(other.name));
  }
  const Expr left =
      form == 5 && IsNumeric(term.type) ? RandomArithmetic(choices, term).expr : Col(term.name);
  const Value constant = RandomConstant(choices, term.type);
  return RandomComparison(choices, left, constant);
}

Expr RandomLogic(Choices& choices, const Terms& terms, int depth) {
  const size_t form = depth == 0 ? 0 : choices.Below(7);
  if (form < 4) {
    return RandomCondition(choices, terms);
  }
  const Expr first = RandomLogic(choices, terms, depth - 1);
  if (form == 4) {
    return !first;
  }
  const Expr second = RandomLogic(choices, terms, depth - 1);
  return form == 5 ? first && second : first || second;
}

}  // namespace

Terms TermsOf(const std::string& table, const Schema& schema) {
  Terms terms;
  for (const Column& column : schema) {
    terms.push_back({table + "." + column.name, column.type.id});
  }
  return terms;
}

Value RandomConstant(Choices& choices, TypeId type) {
  const std::vector<Value>& samples = SampleValues(type);
  const size_t position = choices.Below(3 * samples.size());
  if (position == 3 * samples.size() - 1) {
    return Value::Null();
  }
  // The longest text would fill a report.
  const Value& sample = samples[position % samples.size()];
  return type == TypeId::kVarchar && sample == samples.back() ? Value("w") : sample;
}

Expr RandomComparison(Choices& choices, const Expr& left, const Expr& right) {
  return choices.From<Expr>(
      {left >= right, left == right, left != right, (left < right), left <= right, (left > right)});
}

Expr RandomPredicate(Choices& choices, const Terms& terms) {
  return RandomLogic(choices, terms, 2);
}

Expr MaybePredicate(Choices& choices, const Terms& terms) {
  return choices.Below(3) == 0 ? Expr() : RandomPredicate(choices, terms);
}

PlanBuilder::Output RandomOutput(Choices& choices, Terms* terms, bool may_be_all) {
  const size_t count = may_be_all ? choices.Below(4) : 1 + choices.Below(3);
  if (count == 0) {
    return {};
  }
  PlanBuilder::Output output;
  Terms emitted;
  for (size_t i = 0; i < count; ++i) {
    const Term term = choices.From(*terms);
    const bool computed = IsNumeric(term.type) && choices.OneIn(3);
    const bool repeated = std::any_of(emitted.begin(), emitted.end(),
                                      [&](const Term& t) { return t.name == term.name; });
    if (!computed && !repeated) {
      output.emplace_back(term.name);
      emitted.push_back(term);
      continue;
    }
    const TypedExpr value =
        computed ? RandomArithmetic(choices, term) : TypedExpr{Col(term.name), term.type};
    Terms taken = *terms;
    taken.insert(taken.end(), emitted.begin(), emitted.end());
    emitted.push_back({FreshName(taken), value.type});
    output.push_back(value.expr.As(emitted.back().name));
  }
  *terms = emitted;
  return output;
}

std::string FreshName(const Terms& terms) {
  for (int number = 1;; ++number) {
    std::string name = fmt::format("x{}", number);
    if (std::none_of(terms.begin(), terms.end(), [&](const Term& t) { return t.name == name; })) {
      return name;
    }
  }
}

}  // namespace tuff::grading
