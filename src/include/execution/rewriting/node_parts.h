#pragma once

#include <optional>
#include <vector>

#include "common/function_ref.h"
#include "execution/plans/abstract_plan_node.h"
#include "execution/plans/join_type.h"

namespace tuff {

class Catalog;

/// Any plan node, taken apart. Plans never change, so a rule changes the parts and has a new node
/// assembled. Whatever is not listed here, such as a table or a limit, stays as it was.
///
///   NodeParts parts(scan);
///   parts.predicate = nullptr;
///   PlanRef unfiltered = parts.Assemble(catalog);
struct NodeParts {
  explicit NodeParts(PlanRef original);

  /// Throws, as the node's constructor does, if the parts do not fit together.
  PlanRef Assemble(const Catalog& catalog) const;

  /// Replaces each expression that there is with `change(expression)`.
  void ChangeExpressions(FunctionRef<ExpressionRef(const ExpressionRef&)> change);

  PlanRef original;
  std::vector<PlanRef> children;

  /// Of a scan, a Filter or a join; or HAVING. Null if there is none.
  ExpressionRef predicate;
  /// Of a scan, a Projection, a join or an Aggregation. It reads the same rows as `predicate`.
  /// Other nodes have none.
  std::optional<std::vector<NamedExpression>> output;
  /// Of any of the four joins. Assemble does not change it.
  std::optional<JoinType> join_type;

  /// What reads a row of child 0 alone: a join's key, sort terms, or the grouping terms and then
  /// the aggregates' arguments, null for COUNT(*).
  std::vector<ExpressionRef> first_terms;
  /// What reads a row of child 1 alone: a hash join's inner key.
  std::vector<ExpressionRef> second_terms;
  /// What reads no child: an Update's new values, or an IndexScan's prefix and two bounds.
  std::vector<ExpressionRef> other_terms;
};

/// `node` above other children, which have the same columns. If they are its own, `node` itself.
PlanRef WithChildren(const PlanRef& node, std::vector<PlanRef> children, const Catalog& catalog);

/// `node` with `change(child)` in place of each child.
PlanRef ChangeChildren(const PlanRef& node, const Catalog& catalog,
                       FunctionRef<PlanRef(const PlanRef&)> change);

/// Calls `rewrite` on every node, children first, and puts the results in their places.
PlanRef RewriteBottomUp(const PlanRef& plan, const Catalog& catalog,
                        FunctionRef<PlanRef(const PlanRef&)> rewrite);

/// `plan` below a Filter of these conditions; `plan` itself if there are none.
PlanRef Filtered(PlanRef plan, const std::vector<ExpressionRef>& conjuncts);

}  // namespace tuff
