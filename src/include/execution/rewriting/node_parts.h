#pragma once

#include <vector>

#include "common/function_ref.h"
#include "execution/plans/plan_parts.h"

namespace tuff {

class Catalog;

/// Any plan node, taken apart. Plans never change, so a rule changes the parts and has a new node
/// assembled. The parts, such as `children` and `predicate`, are listed in plans/plan_parts.h.
///
///   NodeParts parts(scan);
///   parts.predicate = nullptr;
///   PlanRef unfiltered = parts.Assemble(catalog);
struct NodeParts : PlanParts {
  explicit NodeParts(PlanRef node);

  /// Throws, as the node's constructor does, if the parts do not fit together.
  PlanRef Assemble(const Catalog& catalog) const;

  /// Replaces each expression that there is with `change(expression)`.
  void ChangeExpressions(FunctionRef<ExpressionRef(const ExpressionRef&)> change);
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
