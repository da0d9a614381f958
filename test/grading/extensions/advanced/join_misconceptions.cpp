// Misconceptions about keys, blocks and the types of join.

#include <algorithm>

#include "execution/expressions/comparison_expression.h"
#include "execution/expressions/constant_expression.h"
#include "execution/expressions/logic_expression.h"
#include "execution/plans/block_nested_loop_join_plan_node.h"
#include "execution/plans/hash_join_plan_node.h"
#include "execution/rewriting/expression_tools.h"
#include "grading/extensions/advanced/misconceptions.h"
#include "grading/harness/diagnosis/symptoms.h"

namespace tuff::grading {
namespace {

/// A join of either method, in parts that can be changed.
struct JoinVariant {
  JoinType type;
  std::vector<ExpressionRef> outer_key;
  std::vector<ExpressionRef> inner_key;
  ExpressionRef predicate;
};

ExpressionRef Either(const ExpressionRef& a, const ExpressionRef& b) {
  return std::make_shared<LogicExpression>(LogicOp::kOr, std::vector{a, b});
}

ExpressionRef IsUnknown(const ExpressionRef& value) {
  return std::make_shared<IsNullExpression>(value);
}

Rows Without(const Rows& rows, const Rows& dropped) { return Diff(rows, dropped).missing; }

class JoinDiagnosis {
 public:
  JoinDiagnosis(Oracle* oracle, const AbstractJoinPlanNode& join, const Rows& expected,
                const Rows& actual)
      : oracle_(oracle),
        join_(join),
        expected_(expected),
        actual_(actual),
        diff_(Diff(expected, actual)),
        right_{join.GetJoinType(), {}, {}, nullptr} {
    if (join.GetPredicate() != nullptr) {
      right_.predicate = join.GetPredicate()->shared_from_this();
    }
    if (const auto* hash = dynamic_cast<const HashJoinPlanNode*>(&join)) {
      for (size_t i = 0; i < hash->GetOuterKey().Size(); ++i) {
        right_.outer_key.push_back(hash->GetOuterKey()[i].shared_from_this());
        right_.inner_key.push_back(hash->GetInnerKey()[i].shared_from_this());
      }
    }
  }

  /// Misconceptions about which pairs match.
  const char* BlameMatching() const {
    if (right_.predicate != nullptr) {
      if (Gave(With(Either(right_.predicate, IsUnknown(right_.predicate))))) {
        return "null_predicate";
      }
      if (Gave(With(nullptr))) {
        return "predicate_ignored";
      }
    }
    if (!right_.outer_key.empty() && Gave(WithNullKeysEqual())) {
      return "null_keys_match";
    }
    if (MixesUpKeyLists()) {
      return "key_of_other_side";
    }
    if (right_.outer_key.size() > 1 &&
        Gave({right_.type, {right_.outer_key[0]}, {right_.inner_key[0]}, right_.predicate})) {
      return "several_key_columns";
    }
    return nullptr;
  }

  const char* BlameBlocks() const {
    const auto* join = dynamic_cast<const BlockNestedLoopJoinPlanNode*>(&join_);
    if (join == nullptr || right_.type != JoinType::kInner || join->GetBlockSize() > INT32_MAX) {
      return nullptr;
    }
    const auto size = static_cast<int64_t>(join->GetBlockSize());
    const auto outer_rows = static_cast<int64_t>(oracle_->Answer(join_.GetChild()).rows.size());
    const Symptoms seen(oracle_->Candidates(join_), expected_, actual_);
    if (seen.KeptOfRight([&](const Candidate& c) { return c.outer <= outer_rows / size * size; })) {
      return "last_block_lost";
    }
    if (seen.KeptOfRight([&](const Candidate& c) { return c.outer <= size; })) {
      return "only_first_block";
    }
    if (seen.KeptOfRight([&](const Candidate& c) { return c.outer % (size + 1) != 0; })) {
      return "row_lost_between_blocks";
    }
    return nullptr;
  }

  const char* BlameSemiOrAnti() const {
    const bool is_semi = right_.type == JoinType::kSemi;
    if (Gave(As(is_semi ? JoinType::kAnti : JoinType::kSemi)) && !actual_.empty()) {
      return "semi_and_anti_confused";
    }
    if (diff_.extra.empty()) {
      return is_semi ? "semi_row_lost" : "unmatched_outer_lost";
    }
    if (is_semi) {
      return IsSubset(actual_, RowsOf(As(JoinType::kInner))) ? "semi_join_repeats" : nullptr;
    }
    return "matched_row_as_unmatched";
  }

  /// For a left, right or full join.
  const char* BlamePadding() const {
    const Rows pairs = RowsOf(As(JoinType::kInner));
    if (diff_.missing.empty()) {
      return BlameExtraPadding(pairs);
    }
    if (!diff_.extra.empty() || !IsSubset(pairs, actual_)) {
      return nullptr;
    }
    if (right_.predicate != nullptr && !right_.outer_key.empty()) {
      JoinVariant by_key = With(nullptr);
      const Rows with_padding = RowsOf(by_key);
      by_key.type = JoinType::kInner;
      const Rows without_key = Without(with_padding, RowsOf(by_key));
      if (!without_key.empty() && IsSubset(without_key, actual_)) {
        return "matched_by_key_alone";
      }
    }
    const bool are_outer = KeepsUnmatchedOuter(right_.type) &&
                           IsSubset(diff_.missing, Without(RowsOf(As(JoinType::kLeft)), pairs));
    return are_outer ? "unmatched_outer_lost" : "unmatched_inner_lost";
  }

 private:
  bool MixesUpKeyLists() const {
    const auto gave = [&](const std::vector<ExpressionRef>& outer,
                          const std::vector<ExpressionRef>& inner) {
      try {
        return Gave({right_.type, outer, inner, right_.predicate});
      } catch (const Error&) {
        return false;  // The list does not fit that side, so the join would have thrown too.
      }
    };
    return !actual_.empty() &&
           (gave(right_.outer_key, right_.outer_key) || gave(right_.inner_key, right_.inner_key) ||
            gave(right_.inner_key, right_.outer_key));
  }

  const char* BlameExtraPadding(const Rows& pairs) const {
    const auto are_extras_among = [&](const Rows& rows) {
      return std::all_of(diff_.extra.begin(), diff_.extra.end(),
                         [&](const Tuple& row) { return IsSubset({row}, rows); });
    };
    if (are_extras_among(Without(expected_, pairs))) {
      return "unmatched_row_repeated";
    }
    if (Gave(As(JoinType::kFull))) {
      return "wrong_side_padded";
    }
    const Rows all_padded = RowsOf(With(std::make_shared<ConstantExpression>(Value(false))));
    return are_extras_among(all_padded) ? "matched_row_as_unmatched" : nullptr;
  }

  JoinVariant As(JoinType type) const {
    return {type, right_.outer_key, right_.inner_key, right_.predicate};
  }

  JoinVariant With(ExpressionRef predicate) const {
    return {right_.type, right_.outer_key, right_.inner_key, std::move(predicate)};
  }

  JoinVariant WithNullKeysEqual() const {
    Conjuncts conditions = SplitConjuncts(right_.predicate);
    for (size_t i = 0; i < right_.outer_key.size(); ++i) {
      const ExpressionRef& outer = right_.outer_key[i];
      const ExpressionRef inner = MoveToSide(right_.inner_key[i], Side::kSecond);
      conditions.push_back(
          Either(std::make_shared<ComparisonExpression>(ComparisonOp::kEqual, outer, inner),
                 JoinConjuncts({IsUnknown(outer), IsUnknown(inner)})));
    }
    return {right_.type, {}, {}, JoinConjuncts(conditions)};
  }

  Rows RowsOf(const JoinVariant& variant) const {
    const HashJoinPlanNode plan(variant.type, join_.GetChildren()[0], join_.GetChildren()[1],
                                ExpressionList::Of(variant.outer_key),
                                ExpressionList::Of(variant.inner_key), variant.predicate,
                                join_.GetOutput());
    return oracle_->Answer(plan).rows;
  }

  bool Gave(const JoinVariant& variant) const { return Diff(RowsOf(variant), actual_).IsEmpty(); }

  Oracle* oracle_;
  const AbstractJoinPlanNode& join_;
  const Rows& expected_;
  const Rows& actual_;
  RowDiff diff_;
  JoinVariant right_;
};

}  // namespace

const char* BlameJoinType(Oracle* oracle, const AbstractJoinPlanNode& join, const Rows& expected,
                          const Rows& actual) {
  const JoinDiagnosis diagnosis(oracle, join, expected, actual);
  if (const char* hint_id = diagnosis.BlameMatching()) {
    return hint_id;
  }
  if (join.GetJoinType() == JoinType::kInner) {
    return diagnosis.BlameBlocks();
  }
  return EmitsPairs(join.GetJoinType()) ? diagnosis.BlamePadding() : diagnosis.BlameSemiOrAnti();
}

}  // namespace tuff::grading
