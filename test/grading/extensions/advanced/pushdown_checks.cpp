// What any right pushdown of predicates does, and misconceptions about it.

#include <algorithm>
#include <array>

#include "execution/rewriting/expression_tools.h"
#include "execution/rewriting/node_parts.h"
#include "grading/extensions/advanced/cases.h"
#include "grading/extensions/advanced/rewrites.h"

namespace tuff::grading {
namespace {

constexpr std::array kSides = {Side::kFirst, Side::kSecond};

size_t CountConditions(const PlanRef& plan) {
  size_t count = SplitConjuncts(NodeParts(plan).predicate).size();
  for (const PlanRef& child : plan->GetChildren()) {
    count += CountConditions(child);
  }
  return count;
}

bool ReadsOnly(const ExpressionRef& condition, Side side) {
  return ReadsSide(condition, side) &&
         !ReadsSide(condition, side == Side::kFirst ? Side::kSecond : Side::kFirst);
}

size_t CountConditionsOn(const NodeParts& join, Side side) {
  const Conjuncts own = SplitConjuncts(join.predicate);
  return std::count_if(own.begin(), own.end(),
                       [&](const ExpressionRef& c) { return ReadsOnly(c, side); });
}

bool KeepsUnmatchedOf(const NodeParts& join, size_t child) {
  return child == 0 ? KeepsUnmatchedOuter(*join.join_type) : KeepsUnmatchedInner(*join.join_type);
}

/// The hint if `condition`, of a Filter above `below`, could go further; otherwise null.
const char* BlameStuckCondition(const ExpressionRef& condition, const PlanRef& below) {
  const NodeParts node(below);
  if (node.join_type == JoinType::kInner) {
    return "stuck_above_join";
  }
  if (node.join_type) {
    for (size_t child = 0; child < node.children.size(); ++child) {
      if (ReadsOnly(Substitute(condition, *node.output), kSides.at(child)) &&
          !KeepsUnmatchedOf(node, 1 - child)) {
        return "stuck_above_outer_join";
      }
    }
    return nullptr;
  }
  switch (below->GetType()) {
    case PlanType::kFilter:
      return BlameStuckCondition(condition, node.children[0]);
    case PlanType::kSeqScan:
    case PlanType::kIndexScan:
      return "stuck_above_scan";
    case PlanType::kProjection:
    case PlanType::kSort:
    case PlanType::kDistinct:
    case PlanType::kUnionAll:
    case PlanType::kSetOperation:
      return "stuck_above_operator";
    case PlanType::kValues:
    case PlanType::kLimit:
    case PlanType::kTopN:
    case PlanType::kAggregation:
    // Joins were dealt with above, and nothing is above a write.
    case PlanType::kNestedLoopJoin:
    case PlanType::kNestedIndexJoin:
    case PlanType::kBlockNestedLoopJoin:
    case PlanType::kHashJoin:
    case PlanType::kInsert:
    case PlanType::kUpdate:
    case PlanType::kDelete:
      break;
  }
  return nullptr;
}

void RequireNothingStuck(const PlanRef& plan) {
  const NodeParts node(plan);
  for (const ExpressionRef& condition : SplitConjuncts(node.predicate)) {
    if (plan->GetType() == PlanType::kFilter && ReadsAnyColumn(condition)) {
      if (const char* hint_id = BlameStuckCondition(condition, node.children[0])) {
        throw Finding({hint_id},
                      fmt::format("{} is still in a Filter above {}, and could go further down",
                                  condition->ToString(), ToString(node.children[0]->GetType())));
      }
    }
    for (size_t child = 0; node.join_type && child < node.children.size(); ++child) {
      if (ReadsOnly(condition, kSides.at(child)) && !KeepsUnmatchedOf(node, child)) {
        throw Finding({"stuck_in_join"},
                      fmt::format("{} is in the predicate of {}, and could go to one side of it",
                                  condition->ToString(), ToString(plan->GetType())));
      }
    }
  }
  for (const PlanRef& child : node.children) {
    RequireNothingStuck(child);
  }
}

/// Finds a move that is not allowed, by comparing an operator and its inputs before and after.
const char* BlameMove(Oracle* oracle, const NodeParts& before, const NodeParts& after) {
  const auto has_other_input = [&](size_t child) {
    return !Diff(oracle->Answer(*before.children[child]).rows,
                 oracle->Answer(*after.children[child]).rows)
                .IsEmpty();
  };
  const auto gained = [&](size_t child) {
    return CountConditions(after.children[child]) - CountConditions(before.children[child]);
  };
  const PlanType type = before.original->GetType();
  if (type == PlanType::kLimit || type == PlanType::kTopN || type == PlanType::kAggregation) {
    const char* hint_id =
        type == PlanType::kAggregation ? "pushed_below_aggregation" : "pushed_below_limit";
    return gained(0) != 0 && has_other_input(0) &&
                   CountConditions(after.original) > CountConditions(before.original)
               ? hint_id
               : nullptr;
  }
  if (type == PlanType::kUnionAll) {
    const bool differ = gained(0) != gained(1) || gained(0) != gained(before.children.size() - 1);
    return differ ? "one_branch_only" : nullptr;
  }
  if (before.join_type.value_or(JoinType::kInner) == JoinType::kInner) {
    return nullptr;
  }
  for (size_t child = 0; child < before.children.size(); ++child) {
    const size_t own_before = CountConditionsOn(before, kSides.at(child));
    if (KeepsUnmatchedOf(before, child) &&
        CountConditionsOn(after, kSides.at(child)) < own_before) {
      return "on_pushed_to_kept_side";
    }
    if (KeepsUnmatchedOf(before, 1 - child) && gained(child) > own_before &&
        has_other_input(child)) {
      return "where_pushed_to_padded_side";
    }
  }
  return SplitConjuncts(after.predicate).size() > SplitConjuncts(before.predicate).size()
             ? "where_merged_into_on"
             : nullptr;
}

Diagnosis BlamePushdown(Trial* trial, const PlanRef& rewritten, const PlanNodes& before,
                        const PlanNodes& after) {
  const size_t had = CountConditions(trial->plan);
  const size_t has = CountConditions(rewritten);
  if (has < had) {
    return {"condition_lost"};
  }
  for (size_t i = 0; i < before.size(); ++i) {
    if (const char* hint_id =
            BlameMove(&trial->oracle, NodeParts(before[i]), NodeParts(after[i]))) {
      return {hint_id};
    }
  }
  return has > had ? Diagnosis{"condition_split_wrongly", false}
                   : Diagnosis{"condition_not_translated", false};
}

}  // namespace

void ExaminePushdown(Trial* trial, const PlanRef& rewritten) {
  const PlanNodes before = NodesExcept(PlanType::kFilter, trial->plan);
  const PlanNodes after = NodesExcept(PlanType::kFilter, rewritten);
  RequireSameOperators(before, after);
  RequireSameResult(trial, rewritten,
                    [&] { return BlamePushdown(trial, rewritten, before, after); });
  try {
    RequireNothingStuck(rewritten);
  } catch (Finding& finding) {
    const auto has_several_inputs = [](const PlanRef& node) {
      return node->GetType() == PlanType::kUnionAll || node->GetType() == PlanType::kSetOperation;
    };
    if (CountConditions(rewritten) > CountConditions(trial->plan) &&
        std::none_of(before.begin(), before.end(), has_several_inputs)) {
      finding.diagnosis = {"condition_left_behind"};
    }
    throw;
  }
}

}  // namespace tuff::grading
