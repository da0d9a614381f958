#include "execution/rewriting/node_parts.h"

#include "catalog/catalog.h"
#include "execution/plans/all_plan_nodes.h"
#include "execution/rewriting/expression_tools.h"

namespace tuff {
namespace {

template <typename Node>
const Node& NodeOf(const NodeParts& parts) {
  return static_cast<const Node&>(*parts.original);
}

ExpressionRef Share(const AbstractExpression* expression) {
  return expression != nullptr ? expression->shared_from_this() : nullptr;
}

std::vector<ExpressionRef> TermsOf(const ExpressionList& list) {
  std::vector<ExpressionRef> terms;
  for (size_t i = 0; i < list.Size(); ++i) {
    terms.push_back(Share(&list[i]));
  }
  return terms;
}

std::vector<ExpressionRef> TermsOf(const SortOrder& order) {
  std::vector<ExpressionRef> terms;
  for (const SortTerm& term : order.GetTerms()) {
    terms.push_back(term.value);
  }
  return terms;
}

template <typename Node>
const Node& TakePredicateAndOutput(NodeParts* parts) {
  const auto& node = NodeOf<Node>(*parts);
  parts->predicate = Share(node.GetPredicate());
  parts->output = node.GetOutput().GetColumns();
  return node;
}

void TakeAggregation(NodeParts* parts) {
  const auto& node = NodeOf<AggregationPlanNode>(*parts);
  parts->predicate = Share(node.GetHaving());
  parts->output = node.GetOutput().GetColumns();
  parts->first_terms = TermsOf(node.GetGroupBy());
  for (const AggregateCall& call : node.GetAggregates()) {
    parts->first_terms.push_back(call.argument);
  }
}

SortOrder AssembleOrder(const SortOrder& old, const NodeParts& parts) {
  std::vector<SortTerm> terms = old.GetTerms();
  for (size_t i = 0; i < terms.size(); ++i) {
    terms[i].value = parts.first_terms.at(i);
  }
  return SortOrder(std::move(terms));
}

PlanRef AssembleIndexScan(const NodeParts& parts, const Catalog& catalog, ExpressionList output) {
  const auto& old = NodeOf<IndexScanPlanNode>(parts);
  ComputedRange range = old.GetComputedRange();
  const size_t length = range.prefix.size();
  range.lower = parts.other_terms.at(length);
  range.upper = parts.other_terms.at(length + 1);
  std::copy_n(parts.other_terms.begin(), length, range.prefix.begin());
  return std::make_shared<IndexScanPlanNode>(*catalog.GetTable(old.GetTableOid()),
                                             *catalog.GetIndex(old.GetIndexOid()), std::move(range),
                                             parts.predicate, std::move(output));
}

PlanRef AssembleAggregation(const NodeParts& parts, ExpressionList output) {
  const auto& old = NodeOf<AggregationPlanNode>(parts);
  std::vector<NamedExpression> group_by = old.GetGroupBy().GetColumns();
  std::vector<AggregateCall> calls = old.GetAggregates();
  size_t term = 0;
  for (NamedExpression& column : group_by) {
    column.expression = parts.first_terms.at(term++);
  }
  for (AggregateCall& call : calls) {
    call.argument = parts.first_terms.at(term++);
  }
  return std::make_shared<AggregationPlanNode>(parts.children.at(0), ExpressionList(group_by),
                                               std::move(calls), parts.predicate,
                                               std::move(output));
}

PlanRef AssembleJoin(const NodeParts& parts, const Catalog& catalog, ExpressionList output) {
  const PlanRef& outer = parts.children.at(0);
  switch (parts.original->GetType()) {
    case PlanType::kNestedLoopJoin:
      return std::make_shared<NestedLoopJoinPlanNode>(outer, parts.children.at(1), parts.predicate,
                                                      std::move(output));
    case PlanType::kBlockNestedLoopJoin: {
      const auto& old = NodeOf<BlockNestedLoopJoinPlanNode>(parts);
      return std::make_shared<BlockNestedLoopJoinPlanNode>(old.GetJoinType(), outer,
                                                           parts.children.at(1), parts.predicate,
                                                           std::move(output), old.GetBlockSize());
    }
    case PlanType::kHashJoin:
      return std::make_shared<HashJoinPlanNode>(
          NodeOf<HashJoinPlanNode>(parts).GetJoinType(), outer, parts.children.at(1),
          ExpressionList::Of(parts.first_terms), ExpressionList::Of(parts.second_terms),
          parts.predicate, std::move(output));
    default: {
      const auto& old = NodeOf<NestedIndexJoinPlanNode>(parts);
      return std::make_shared<NestedIndexJoinPlanNode>(
          outer, *catalog.GetTable(old.GetInnerTableOid()), *catalog.GetIndex(old.GetIndexOid()),
          ExpressionList::Of(parts.first_terms), parts.predicate, std::move(output),
          old.GetJoinType());
    }
  }
}

PlanRef AssembleWrite(const NodeParts& parts, const Catalog& catalog) {
  const PlanRef& child = parts.children.at(0);
  if (parts.original->GetType() == PlanType::kInsert) {
    return std::make_shared<InsertPlanNode>(
        *catalog.GetTable(NodeOf<InsertPlanNode>(parts).GetTableOid()), child);
  }
  if (parts.original->GetType() == PlanType::kDelete) {
    return std::make_shared<DeletePlanNode>(
        *catalog.GetTable(NodeOf<DeletePlanNode>(parts).GetTableOid()), child);
  }
  const auto& old = NodeOf<UpdatePlanNode>(parts);
  std::vector<Assignment> assignments = old.GetAssignments();
  for (size_t i = 0; i < assignments.size(); ++i) {
    assignments[i].value = parts.other_terms.at(i);
  }
  return std::make_shared<UpdatePlanNode>(*catalog.GetTable(old.GetTableOid()), child,
                                          std::move(assignments));
}

}  // namespace

NodeParts::NodeParts(PlanRef original)
    : original(std::move(original)), children(this->original->GetChildren()) {
  switch (this->original->GetType()) {
    case PlanType::kSeqScan:
      TakePredicateAndOutput<SeqScanPlanNode>(this);
      break;
    case PlanType::kIndexScan: {
      const ComputedRange& range =
          TakePredicateAndOutput<IndexScanPlanNode>(this).GetComputedRange();
      other_terms = range.prefix;
      other_terms.insert(other_terms.end(), {range.lower, range.upper});
      break;
    }
    case PlanType::kFilter:
      predicate = Share(NodeOf<FilterPlanNode>(*this).GetPredicate());
      break;
    case PlanType::kProjection:
      output = NodeOf<ProjectionPlanNode>(*this).GetOutput().GetColumns();
      break;
    case PlanType::kNestedLoopJoin:
      TakePredicateAndOutput<NestedLoopJoinPlanNode>(this);
      join_type = JoinType::kInner;
      break;
    case PlanType::kBlockNestedLoopJoin:
      join_type = TakePredicateAndOutput<BlockNestedLoopJoinPlanNode>(this).GetJoinType();
      break;
    case PlanType::kHashJoin: {
      const auto& join = TakePredicateAndOutput<HashJoinPlanNode>(this);
      join_type = join.GetJoinType();
      first_terms = TermsOf(join.GetOuterKey());
      second_terms = TermsOf(join.GetInnerKey());
      break;
    }
    case PlanType::kNestedIndexJoin: {
      const auto& join = TakePredicateAndOutput<NestedIndexJoinPlanNode>(this);
      join_type = join.GetJoinType();
      first_terms = TermsOf(join.GetKey());
      break;
    }
    case PlanType::kAggregation:
      TakeAggregation(this);
      break;
    case PlanType::kSort:
      first_terms = TermsOf(NodeOf<SortPlanNode>(*this).GetOrder());
      break;
    case PlanType::kTopN:
      first_terms = TermsOf(NodeOf<TopNPlanNode>(*this).GetOrder());
      break;
    case PlanType::kUpdate:
      for (const Assignment& assignment : NodeOf<UpdatePlanNode>(*this).GetAssignments()) {
        other_terms.push_back(assignment.value);
      }
      break;
    default:
      break;
  }
}

PlanRef NodeParts::Assemble(const Catalog& catalog) const {
  ExpressionList list = output ? ExpressionList(*output) : ExpressionList();
  switch (original->GetType()) {
    case PlanType::kValues:
      return original;
    case PlanType::kSeqScan:
      return std::make_shared<SeqScanPlanNode>(
          *catalog.GetTable(NodeOf<SeqScanPlanNode>(*this).GetTableOid()), predicate,
          std::move(list));
    case PlanType::kIndexScan:
      return AssembleIndexScan(*this, catalog, std::move(list));
    case PlanType::kFilter:
      return std::make_shared<FilterPlanNode>(children.at(0), predicate);
    case PlanType::kProjection:
      return std::make_shared<ProjectionPlanNode>(children.at(0), std::move(list));
    case PlanType::kLimit: {
      const auto& old = NodeOf<LimitPlanNode>(*this);
      return std::make_shared<LimitPlanNode>(children.at(0), old.GetLimit(), old.GetOffset());
    }
    case PlanType::kNestedLoopJoin:
    case PlanType::kBlockNestedLoopJoin:
    case PlanType::kHashJoin:
    case PlanType::kNestedIndexJoin:
      return AssembleJoin(*this, catalog, std::move(list));
    case PlanType::kAggregation:
      return AssembleAggregation(*this, std::move(list));
    case PlanType::kSort:
      return std::make_shared<SortPlanNode>(
          children.at(0), AssembleOrder(NodeOf<SortPlanNode>(*this).GetOrder(), *this));
    case PlanType::kTopN: {
      const auto& old = NodeOf<TopNPlanNode>(*this);
      return std::make_shared<TopNPlanNode>(children.at(0), AssembleOrder(old.GetOrder(), *this),
                                            old.GetCount());
    }
    case PlanType::kDistinct:
      return std::make_shared<DistinctPlanNode>(children.at(0));
    case PlanType::kUnionAll:
      return std::make_shared<UnionAllPlanNode>(children);
    case PlanType::kSetOperation:
      return std::make_shared<SetOperationPlanNode>(
          NodeOf<SetOperationPlanNode>(*this).GetOperation(), children.at(0), children.at(1));
    case PlanType::kInsert:
    case PlanType::kUpdate:
    case PlanType::kDelete:
      break;
  }
  return original->GetChildren().empty() ? original : AssembleWrite(*this, catalog);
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
