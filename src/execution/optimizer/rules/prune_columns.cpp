// Before: Projection name                       After: SeqScan t WHERE (age > 20) -> name
//         └─ SeqScan t WHERE (age > 20) -> id, name, age

#include <algorithm>

#include "execution/optimizer/rules.h"
#include "execution/rewriting/expression_tools.h"
#include "execution/rewriting/node_parts.h"

namespace tuff {
namespace {

/// For each column of a plan, whether something above reads it.
using Needed = std::vector<bool>;

struct Pruned {
  PlanRef plan;
  /// For each column that the plan had, where it is now. It is meaningless for a dropped one.
  std::vector<size_t> positions;
};

Needed Every(const PlanRef& plan, bool needed) {
  return Needed(plan->GetOutputSchema().Size(), needed);
}

/// Replaces each column that `*node` reads from a child with `change(column, child)`.
void ChangeChildColumns(NodeParts* node,
                        FunctionRef<ExpressionRef(const ColumnExpression&, size_t)> change) {
  const auto apply = [&](ExpressionRef* expression, size_t child_of_first) {
    *expression = ReplaceColumns(*expression, [&](const ColumnExpression& column) {
      const size_t child = column.GetSide() == Side::kFirst ? child_of_first : 1;
      const bool is_of_child =
          column.GetKind() == ExpressionKind::kColumn && child < node->children.size();
      return is_of_child ? change(column, child) : column.shared_from_this();
    });
  };
  apply(&node->predicate, 0);
  for (size_t i = 0; node->output && i < node->output->size(); ++i) {
    apply(&(*node->output)[i].expression, 0);
  }
  for (ExpressionRef& term : node->first_terms) {
    apply(&term, 0);
  }
  for (ExpressionRef& term : node->second_terms) {
    apply(&term, 1);
  }
}

/// Whether `projection` can become its child's output list without computing anything twice.
bool CanFoldInto(const NodeParts& child, const NodeParts& projection) {
  if (!child.output) {
    return false;
  }
  std::vector<int> uses(child.output->size());
  const auto repeats_work = [&](const AbstractExpression& part) {
    if (AsColumn(part) == nullptr) {
      return false;
    }
    const size_t position = AsColumn(part)->GetPosition();
    return ++uses[position] > 1 && !(*child.output)[position].expression->GetOperands().empty();
  };
  return std::none_of(
      projection.output->begin(), projection.output->end(),
      [&](const NamedExpression& column) { return Contains(column.expression, repeats_work); });
}

bool ChangesNothing(const NodeParts& projection) {
  const Schema& input = projection.children[0]->GetOutputSchema();
  size_t position = 0;
  return std::equal(projection.output->begin(), projection.output->end(), input.begin(),
                    input.end(), [&](const NamedExpression& emitted, const Column& column) {
                      const ColumnExpression* read = AsColumn(*emitted.expression);
                      return read != nullptr && read->GetPosition() == position++ &&
                             emitted.name == column.name;
                    });
}

PlanRef AssembleFolded(const NodeParts& node, const Catalog& catalog) {
  if (node.original->GetType() != PlanType::kProjection) {
    return node.Assemble(catalog);
  }
  if (ChangesNothing(node)) {
    return node.children[0];
  }
  NodeParts child(node.children[0]);
  if (!CanFoldInto(child, node)) {
    return node.Assemble(catalog);
  }
  std::vector<NamedExpression> output = *node.output;
  for (NamedExpression& column : output) {
    column.expression = Substitute(column.expression, *child.output);
  }
  child.output = std::move(output);
  return child.Assemble(catalog);
}

/// What `node` needs of each child before its own expressions are counted.
Needed PassedOn(const NodeParts& node, const PlanRef& child, const Needed& needed) {
  switch (node.original->GetType()) {
    case PlanType::kFilter:
    case PlanType::kLimit:
    case PlanType::kSort:
    case PlanType::kTopN:
      return needed;
    case PlanType::kDistinct:
    case PlanType::kUnionAll:
    case PlanType::kSetOperation:
    case PlanType::kInsert:
      return Every(child, true);
    case PlanType::kValues:
    case PlanType::kSeqScan:
    case PlanType::kIndexScan:
    case PlanType::kProjection:
    case PlanType::kNestedLoopJoin:
    case PlanType::kNestedIndexJoin:
    case PlanType::kBlockNestedLoopJoin:
    case PlanType::kHashJoin:
    case PlanType::kAggregation:
    case PlanType::kUpdate:
    case PlanType::kDelete:
      break;
  }
  return Every(child, false);
}

Pruned Prune(const PlanRef& plan, const Needed& needed, const Catalog& catalog) {
  NodeParts node(plan);
  std::vector<size_t> positions(needed.size());
  std::vector<NamedExpression> kept;
  for (size_t i = 0; i < needed.size(); ++i) {
    positions[i] = node.output ? kept.size() : i;
    if (node.output && needed[i]) {
      kept.push_back((*node.output)[i]);
    }
  }
  if (node.output) {
    node.output = std::move(kept);
  }

  std::vector<Needed> needed_below;
  for (const PlanRef& child : node.children) {
    needed_below.push_back(PassedOn(node, child, needed));
  }
  ChangeChildColumns(&node, [&](const ColumnExpression& column, size_t child) {
    needed_below[child][column.GetPosition()] = true;
    return column.shared_from_this();
  });

  std::vector<std::vector<size_t>> moved;
  for (size_t i = 0; i < node.children.size(); ++i) {
    Pruned child = Prune(node.children[i], needed_below[i], catalog);
    node.children[i] = std::move(child.plan);
    moved.push_back(std::move(child.positions));
  }
  ChangeChildColumns(&node, [&](const ColumnExpression& column, size_t child) {
    return MovedColumn(column, column.GetSide(), moved[child][column.GetPosition()]);
  });

  const bool emits_childs_columns =
      !node.output && !moved.empty() && !ModifiesTable(plan->GetType());
  return {AssembleFolded(node, catalog), emits_childs_columns ? moved[0] : positions};
}

}  // namespace

PlanRef PruneColumns(const PlanRef& plan, const RuleContext& context) {
  return Prune(plan, Every(plan, true), context.catalog).plan;
}

}  // namespace tuff
