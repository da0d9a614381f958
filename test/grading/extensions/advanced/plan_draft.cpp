#include "grading/extensions/advanced/plan_draft.h"

#include "common/format.h"

namespace tuff::grading {

// The order in which a call's arguments are evaluated differs between compilers, so each choice is
// made in a statement of its own.

PlanDraft::PlanDraft(Choices* choices, Inputs* inputs, const TableSpec& table)
    : choices_(choices),
      plan_(inputs->Plan()),
      terms_(TermsOf(table.name, table.schema)),
      table_name_(table.name) {
  if (!table.stored && !table.declared) {
    plan_ = inputs->Rows(table.name);
    return;
  }
  const Expr predicate = choices_->OneIn(3) ? RandomPredicate(*choices_, terms_) : Expr();
  plan_ = plan_.SeqScan(table.name, predicate, ChooseOutput());
}

PlanDraft& PlanDraft::Filter() {
  Expr predicate = RandomPredicate(*choices_, terms_);
  if (choices_->OneIn(3)) {
    predicate = predicate && RandomPredicate(*choices_, terms_);
  }
  plan_ = plan_.Filter(predicate);
  return *this;
}

PlanDraft& PlanDraft::Project() {
  plan_ = plan_.Project(ChooseOutput(false));
  return *this;
}

PlanDraft& PlanDraft::Sort() {
  plan_ = plan_.Sort(ChooseOrder());
  return *this;
}

PlanDraft& PlanDraft::TopN() {
  const auto count = choices_->From<uint64_t>({2, 1, 0, 3, 5, 8, 50, UINT64_MAX});
  plan_ = plan_.TopN(count, ChooseOrder());
  return *this;
}

PlanDraft& PlanDraft::Limit() {
  const auto limit = choices_->From<uint64_t>({2, 1, 0, 3, 5, 8, UINT64_MAX});
  const auto offset = choices_->From<uint64_t>({0, 0, 0, 1, 2, 3, 7, UINT64_MAX});
  plan_ = is_ordered_ ? plan_.Limit(limit, offset) : plan_;
  return *this;
}

PlanDraft& PlanDraft::Distinct() {
  plan_ = plan_.Distinct();
  is_ordered_ = false;
  return *this;
}

PlanDraft& PlanDraft::Aggregate() {
  const Term key = choices_->From(terms_);
  terms_ = {key, {NewColumnName(), TypeId::kBigInt}};
  plan_ = plan_.Aggregate({key.name}, {key.name, CountStar().As(terms_[1].name)});
  is_ordered_ = false;
  return *this;
}

PlanDraft& PlanDraft::CombineWithItself() {
  const auto combine = choices_->From(
      std::vector{&PlanBuilder::UnionAll, &PlanBuilder::IntersectAll, &PlanBuilder::ExceptAll});
  plan_ = (plan_.*combine)(plan_.Filter(RandomPredicate(*choices_, terms_)));
  is_ordered_ = false;
  return *this;
}

PlanDraft& PlanDraft::NestedLoopJoin(const PlanDraft& inner) {
  const Expr predicate = ChooseJoinPredicate(inner);
  plan_ = plan_.NestedLoopJoin(inner.plan_, predicate, ChooseJoinOutput(JoinType::kInner, inner));
  return *this;
}

PlanDraft& PlanDraft::BlockNestedLoopJoin(const PlanDraft& inner) {
  const auto type = choices_->From<JoinType>(
      {JoinType::kInner, JoinType::kLeft, JoinType::kSemi, JoinType::kAnti});
  const auto block_size = choices_->From<size_t>({1024, 1, 2, 3, 4, 7});
  const Expr predicate = ChooseJoinPredicate(inner);
  plan_ = plan_.BlockNestedLoopJoin(type, inner.plan_, predicate, ChooseJoinOutput(type, inner),
                                    block_size);
  return *this;
}

PlanDraft& PlanDraft::HashJoin(const PlanDraft& inner) {
  const auto type = choices_->From<JoinType>({JoinType::kInner, JoinType::kLeft, JoinType::kRight,
                                              JoinType::kFull, JoinType::kSemi, JoinType::kAnti});
  PlanBuilder::Output outer_key;
  PlanBuilder::Output inner_key;
  for (auto length = choices_->From<size_t>({1, 1, 1, 2, 2, 0}); length > 0; --length) {
    const Term term = choices_->From(terms_);
    Terms partners = inner.terms_;
    std::erase_if(partners, [&](const Term& other) {
      return other.type != term.type && !(IsInteger(other.type) && IsInteger(term.type));
    });
    if (!partners.empty()) {
      outer_key.emplace_back(term.name);
      inner_key.emplace_back(choices_->From(partners).name);
    }
  }
  const Expr predicate = ChooseJoinPredicate(inner);
  plan_ = plan_.HashJoin(type, inner.plan_, outer_key, inner_key, predicate,
                         ChooseJoinOutput(type, inner));
  return *this;
}

PlanBuilder::Output PlanDraft::ChooseOutput(bool may_be_all) {
  PlanBuilder::Output output = RandomOutput(*choices_, &terms_, may_be_all);
  for (size_t i = 0; i < output.size(); ++i) {
    if (!output[i].name.empty()) {
      output[i].name = terms_[i].name = NewColumnName();
    }
  }
  return output;
}

std::vector<OrderBy> PlanDraft::ChooseOrder() {
  std::vector<OrderBy> order;
  // From the back, where the columns with duplicates are.
  Terms candidates(terms_.rbegin(), terms_.rend());
  for (const OutputColumn& column : RandomOutput(*choices_, &candidates, false)) {
    OrderBy& term = order.emplace_back(column.value, choices_->OneIn(2));
    term.nulls_first = choices_->OneIn(3) ? !term.descending : term.descending;
  }
  // Where the input has no order for ties to keep, only equal rows may tie.
  for (size_t i = 0; !is_ordered_ && i < terms_.size(); ++i) {
    order.emplace_back(terms_[i].name);
  }
  is_ordered_ = true;
  return order;
}

Expr PlanDraft::ChooseJoinPredicate(const PlanDraft& inner) {
  Terms both = terms_;
  both.insert(both.end(), inner.terms_.begin(), inner.terms_.end());
  const size_t form = choices_->Below(4);
  if (form < 2) {
    return form == 0 ? Expr() : RandomPredicate(*choices_, both);
  }
  const Term left = choices_->From(terms_);
  Terms partners = inner.terms_;
  std::erase_if(partners, [&](const Term& other) { return !AreCompatible(other.type, left.type); });
  if (partners.empty()) {
    return {};
  }
  const Term right = choices_->From(partners);
  const Expr across = RandomComparison(*choices_, Col(left.name), Col(right.name));
  return form == 2 ? across : across && RandomPredicate(*choices_, both);
}

PlanBuilder::Output PlanDraft::ChooseJoinOutput(JoinType type, const PlanDraft& inner) {
  if (EmitsPairs(type)) {
    terms_.insert(terms_.end(), inner.terms_.begin(), inner.terms_.end());
  }
  is_ordered_ = false;
  return ChooseOutput();
}

std::string PlanDraft::NewColumnName() {
  return fmt::format("{}{}", table_name_, ++computed_columns_);
}

}  // namespace tuff::grading
