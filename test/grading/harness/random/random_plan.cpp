#include "grading/harness/random/random_plan.h"

#include <algorithm>
#include <limits>

namespace tuff::grading {
namespace {

TypeId TypeOfColumn(const TableSpec& table, const std::string& column) {
  return table.schema[table.schema.PositionOf(column)].type.id;
}

/// Usually of the key's own type. A number may also fall between two integers, or beyond them all.
Value RandomBound(Choices& choices, TypeId type) {
  if (IsNumeric(type) && choices.OneIn(6)) {
    return choices.From<Value>({1.5, int64_t{1} << 40, -(int64_t{1} << 40)});
  }
  return RandomConstant(choices, type);
}

KeyRange RandomRange(Choices& choices, const TableSpec& table, const IndexSpec& index) {
  KeyRange range;
  const size_t equal_columns = choices.OneIn(3) ? 1 + choices.Below(index.columns.size()) : 0;
  for (size_t i = 0; i < equal_columns; ++i) {
    range.prefix.Append(RandomBound(choices, TypeOfColumn(table, index.columns[i])));
  }
  if (equal_columns < index.columns.size()) {
    for (std::optional<KeyBound>* bound : {&range.lower, &range.upper}) {
      if (choices.OneIn(2)) {
        const Value value = RandomBound(choices, TypeOfColumn(table, index.columns[equal_columns]));
        *bound = KeyBound{value, !choices.OneIn(2)};
      }
    }
  }
  return range;
}

Terms ComparableWith(Terms terms, TypeId type) {
  std::erase_if(terms, [&](const Term& term) { return !AreCompatible(term.type, type); });
  return terms;
}

Terms Concatenate(Terms first, const Terms& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

struct RandomAggregate {
  Expr call;
  TypeId type;
};

RandomAggregate ChooseAggregate(Choices& choices, const Terms& terms, bool allow_avg) {
  const size_t function = choices.Below(allow_avg ? 6 : 5);
  if (function == 0) {
    return {CountStar(), TypeId::kBigInt};
  }
  const Term term = choices.From(terms);
  // A sum of BIGINT extremes would overflow.
  const bool summable = IsNumeric(term.type) && term.type != TypeId::kBigInt;
  if (function == 2 || function == 3) {
    return {function == 2 ? Min(Col(term.name)) : Max(Col(term.name)), term.type};
  }
  if (function == 4 && summable) {
    return {Sum(Col(term.name)), std::max(term.type, TypeId::kBigInt)};
  }
  if (function == 5 && summable) {
    return {Avg(Col(term.name)), TypeId::kDouble};
  }
  return {Count(Col(term.name)), TypeId::kBigInt};
}

}  // namespace

RandomPlan RandomPlan::Rows(Choices* choices, Inputs* inputs, const TableSpec& table) {
  return {choices, inputs->Rows(table.name), TermsOf(table.name, table.schema)};
}

RandomPlan RandomPlan::SeqScan(Choices* choices, Inputs* inputs, const TableSpec& table) {
  Terms terms = TermsOf(table.name, table.schema);
  const Expr predicate = MaybePredicate(*choices, terms);
  const PlanBuilder::Output output = RandomOutput(*choices, &terms);
  return {choices, inputs->Plan().SeqScan(table.name, predicate, output), terms};
}

RandomPlan RandomPlan::IndexScan(Choices* choices, Inputs* inputs, const TableSpec& table) {
  Terms terms = TermsOf(table.name, table.schema);
  const IndexSpec index = choices->From(table.indexes);
  const KeyRange range = RandomRange(*choices, table, index);
  const Expr predicate = choices->OneIn(2) ? RandomPredicate(*choices, terms) : Expr();
  const PlanBuilder::Output output = RandomOutput(*choices, &terms);
  return {choices, inputs->Plan().IndexScan(table.name, index.name, range, predicate, output),
          terms};
}

RandomPlan& RandomPlan::MaybeFilter() {
  if (choices_->OneIn(2)) {
    plan_ = plan_.Filter(RandomPredicate(*choices_, terms_));
  }
  return *this;
}

RandomPlan& RandomPlan::MaybeSuppliedOperators() {
  if (choices_->OneIn(4)) {
    plan_ = plan_.Filter(RandomPredicate(*choices_, terms_));
  }
  if (choices_->OneIn(4)) {
    plan_ = plan_.Project(RandomOutput(*choices_, &terms_, false));
  }
  return *this;
}

RandomPlan& RandomPlan::Limit() {
  constexpr uint64_t kMost = std::numeric_limits<uint64_t>::max();
  const auto limit = choices_->From<uint64_t>({2, 1, 0, 3, 5, 8, 50, kMost});
  const auto offset = choices_->From<uint64_t>({0, 0, 0, 1, 2, 3, 4, 7, 35, kMost});
  plan_ = plan_.Limit(limit, offset);
  return *this;
}

RandomPlan& RandomPlan::NestedLoopJoin(const RandomPlan& inner) {
  // Both sides may have computed columns of the same name, so the inner side's get a prefix.
  PlanBuilder::Output renamed;
  Terms inner_terms = inner.terms_;
  bool any_renamed = false;
  for (Term& term : inner_terms) {
    renamed.emplace_back(term.name);
    if (term.name.find('.') == std::string::npos) {
      renamed.back().name = term.name =
          FreshName(Concatenate(Concatenate(terms_, inner_terms), inner.terms_));
      any_renamed = true;
    }
  }
  const PlanBuilder inner_plan = any_renamed ? inner.plan_.Project(renamed) : inner.plan_;

  const Term left = choices_->From(terms_);
  const Terms partners = ComparableWith(inner_terms, left.type);
  terms_ = Concatenate(terms_, inner_terms);
  Expr predicate;
  if (choices_->Below(2) == 0 && !partners.empty()) {
    predicate = Col(left.name) == Col(choices_->From(partners).name);
  } else {
    predicate = MaybePredicate(*choices_, terms_);
  }
  plan_ = plan_.NestedLoopJoin(inner_plan, predicate, RandomOutput(*choices_, &terms_));
  return *this;
}

RandomPlan& RandomPlan::NestedIndexJoin(const TableSpec& inner) {
  const IndexSpec index = choices_->From(inner.indexes);
  PlanBuilder::Output key;
  for (size_t i = 0, length = 1 + choices_->Below(index.columns.size()); i < length; ++i) {
    const TypeId type = TypeOfColumn(inner, index.columns[i]);
    const Terms sources = ComparableWith(terms_, type);
    key.emplace_back(sources.empty() ? Expr(RandomConstant(*choices_, type))
                                     : Col(choices_->From(sources).name));
  }
  terms_ = Concatenate(terms_, TermsOf(inner.name, inner.schema));
  const Expr predicate = choices_->OneIn(2) ? RandomPredicate(*choices_, terms_) : Expr();
  plan_ = plan_.NestedIndexJoin(inner.name, index.name, key, predicate,
                                RandomOutput(*choices_, &terms_));
  return *this;
}

RandomPlan& RandomPlan::Aggregate(bool is_root) {
  Terms grouped;
  PlanBuilder::Output group_by;
  // From the back, where the columns with duplicates are.
  for (Terms unused(terms_.rbegin(), terms_.rend()); !unused.empty() && choices_->OneIn(2);) {
    const auto chosen = unused.begin() + static_cast<ptrdiff_t>(choices_->Below(unused.size()));
    grouped.push_back(*chosen);
    group_by.emplace_back(chosen->name);
    unused.erase(chosen);
  }

  // The output may leave a grouping term out, and has the aggregates first or last.
  const size_t dropped = !grouped.empty() && choices_->OneIn(4) ? 1 : 0;
  PlanBuilder::Output output(group_by.begin() + static_cast<ptrdiff_t>(dropped), group_by.end());
  Terms emitted(grouped.begin() + static_cast<ptrdiff_t>(dropped), grouped.end());
  for (size_t count = 1 + choices_->Below(3); count > 0; --count) {
    const RandomAggregate aggregate = ChooseAggregate(*choices_, terms_, is_root);
    emitted.push_back({FreshName(Concatenate(terms_, emitted)), aggregate.type});
    output.push_back(aggregate.call.As(emitted.back().name));
  }
  if (choices_->OneIn(3)) {
    std::reverse(output.begin(), output.end());
    std::reverse(emitted.begin(), emitted.end());
  }

  Expr having;
  if (const size_t form = choices_->Below(4); form == 2) {
    const RandomAggregate aggregate = ChooseAggregate(*choices_, terms_, false);
    const Value constant = RandomConstant(*choices_, aggregate.type);
    having = RandomComparison(*choices_, aggregate.call, constant);
  } else if (form == 3 && !grouped.empty()) {
    having = RandomPredicate(*choices_, grouped);
  }
  plan_ = plan_.Aggregate(group_by, output, having);
  terms_ = emitted;
  return *this;
}

}  // namespace tuff::grading
