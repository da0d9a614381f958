#include "execution/rewriting/node_parts.h"

#include "execution/plans/filter_plan_node.h"
#include "execution/rewriting/expression_tools.h"

namespace tuff {

NodeParts::NodeParts(PlanRef node) {
  original = std::move(node);
  children = original->GetChildren();
  original->TakeApart(this);
}

PlanRef NodeParts::Assemble(const Catalog& catalog) const {
  return original->Rebuild(*this, catalog);
}

void NodeParts::ChangeExpressions(FunctionRef<ExpressionRef(const ExpressionRef&)> change) {
  const auto apply = [&](ExpressionRef* expression) {
    if (*expression != nullptr) {
      *expression = change(*expression);
    }
  };
  for (std::vector<ExpressionRef>* terms : {&first_terms, &second_terms, &other_terms}) {
    for (ExpressionRef& term : *terms) {
      apply(&term);
    }
  }
  apply(&predicate);
  for (size_t i = 0; output && i < output->size(); ++i) {
    apply(&(*output)[i].expression);
  }
}

PlanRef WithChildren(const PlanRef& node, std::vector<PlanRef> children, const Catalog& catalog) {
  if (children == node->GetChildren()) {
    return node;
  }
  NodeParts parts(node);
  parts.children = std::move(children);
  return parts.Assemble(catalog);
}

PlanRef ChangeChildren(const PlanRef& node, const Catalog& catalog,
                       FunctionRef<PlanRef(const PlanRef&)> change) {
  std::vector<PlanRef> children = node->GetChildren();
  for (PlanRef& child : children) {
    child = change(child);
  }
  return WithChildren(node, std::move(children), catalog);
}

PlanRef RewriteBottomUp(const PlanRef& plan, const Catalog& catalog,
                        FunctionRef<PlanRef(const PlanRef&)> rewrite) {
  return rewrite(ChangeChildren(plan, catalog, [&](const PlanRef& child) {
    return RewriteBottomUp(child, catalog, rewrite);
  }));
}

PlanRef Filtered(PlanRef plan, const std::vector<ExpressionRef>& conjuncts) {
  if (conjuncts.empty()) {
    return plan;
  }
  return std::make_shared<FilterPlanNode>(std::move(plan), JoinConjuncts(conjuncts));
}

}  // namespace tuff
