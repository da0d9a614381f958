#pragma once

#include <optional>
#include <vector>

#include "execution/plans/abstract_plan_node.h"
#include "execution/plans/join_type.h"

namespace tuff {

/// What a plan node of any kind is taken apart into, and rebuilt from. Whatever is not listed here,
/// such as a table or a limit, stays as it was. Rules use it through rewriting/node_parts.h.
struct PlanParts {
  PlanRef original;
  std::vector<PlanRef> children;

  /// Of a scan, a Filter or a join; or HAVING. Null if there is none.
  ExpressionRef predicate;
  /// Of a scan, a Projection, a join or an Aggregation. It reads the same rows as `predicate`.
  /// Other nodes have none.
  std::optional<std::vector<NamedExpression>> output;
  /// Of any of the four joins. Rebuilding does not change it.
  std::optional<JoinType> join_type;

  /// What reads a row of child 0 alone: a join's key, sort terms, or the grouping terms and then
  /// the aggregates' arguments, null for COUNT(*).
  std::vector<ExpressionRef> first_terms;
  /// What reads a row of child 1 alone: a hash join's inner key.
  std::vector<ExpressionRef> second_terms;
  /// What reads no child: an Update's new values, or an IndexScan's prefix and two bounds.
  std::vector<ExpressionRef> other_terms;

  /// `output` as a node's constructor takes it.
  ExpressionList OutputList() const { return output ? ExpressionList(*output) : ExpressionList(); }
};

}  // namespace tuff
