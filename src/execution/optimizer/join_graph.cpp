#include "execution/optimizer/join_graph.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "execution/optimizer/column_condition.h"
#include "execution/optimizer/plan_tools.h"

namespace tuff {
namespace {

bool IsWithin(const JoinGraph::InputSet& part, const JoinGraph::InputSet& whole) {
  return (part & ~whole).none();
}

}  // namespace

bool JoinGraph::Condition::Spans(const InputSet& a, const InputSet& b) const {
  return (inputs & a).any() && (inputs & b).any() && IsWithin(inputs, a | b);
}

bool JoinGraph::Condition::Equates(const InputSet& a, const InputSet& b) const {
  return left.any() && right.any() &&
         ((IsWithin(left, a) && IsWithin(right, b)) || (IsWithin(left, b) && IsWithin(right, a)));
}

JoinGraph::JoinGraph(const PlanRef& root, Estimator* estimator,
                     FunctionRef<PlanRef(const PlanRef&)> prepare)
    : estimator_(estimator) {
  size_t spare_joins = kMaxInputs - 1;
  output_ = Absorb(root, &spare_joins, prepare);
  for (Condition& condition : conditions_) {
    condition.inputs = InputsOf(condition.expression);
    if (AsEquality(*condition.expression) != nullptr) {
      condition.left = InputsOf(condition.expression->GetOperands()[0]);
      condition.right = InputsOf(condition.expression->GetOperands()[1]);
    }
  }
}

std::vector<NamedExpression> JoinGraph::Absorb(const PlanRef& plan, size_t* spare_joins,
                                               FunctionRef<PlanRef(const PlanRef&)> prepare) {
  if (plan->GetType() != PlanType::kNestedLoopJoin || *spare_joins == 0) {
    const PlanRef input = prepare(plan);
    const ColumnEstimates& estimates = estimator_->Of(input).columns;
    column_estimates_.insert(column_estimates_.end(), estimates.begin(), estimates.end());
    inputs_.push_back({input, input_of_column_.size(), ScannedColumns(input)});
    std::vector<NamedExpression> columns;
    for (const Column& column : input->GetOutputSchema()) {
      columns.push_back({column.name, std::make_shared<ColumnExpression>(
                                          Side::kFirst, input_of_column_.size(), column)});
      input_of_column_.push_back(inputs_.size() - 1);
    }
    return columns;
  }

  --*spare_joins;
  NodeParts join(plan);
  std::vector<NamedExpression> both = Absorb(join.children[0], spare_joins, prepare);
  const size_t outer_width = both.size();
  const std::vector<NamedExpression> inner = Absorb(join.children[1], spare_joins, prepare);
  both.insert(both.end(), inner.begin(), inner.end());
  join.ChangeExpressions([&](const ExpressionRef& expression) {
    const ExpressionRef side_by_side = ReplaceColumns(expression, [&](const ColumnExpression& c) {
      return MovedColumn(c, Side::kFirst,
                         c.GetPosition() + (c.GetSide() == Side::kSecond ? outer_width : 0));
    });
    return Substitute(side_by_side, both);
  });
  for (const ExpressionRef& conjunct : SplitConjuncts(join.predicate)) {
    conditions_.push_back({conjunct, {}, {}, {}});
  }
  return *join.output;
}

JoinGraph::InputSet JoinGraph::InputsOf(const ExpressionRef& expression) const {
  InputSet inputs;
  Contains(expression, [&](const AbstractExpression& part) {
    if (const ColumnExpression* column = AsColumn(part)) {
      inputs.set(input_of_column_[column->GetPosition()]);
    }
    return false;
  });
  return inputs;
}

JoinGraph::TreeRef JoinGraph::Leaf(size_t input) const {
  const PlanRef& plan = inputs_[input].plan;
  return std::make_shared<Tree>(Tree{InputSet().set(input), estimator_->Of(plan).rows,
                                     CostOfReading(plan, estimator_), input});
}

JoinGraph::Link JoinGraph::LinkBetween(const InputSet& a, const InputSet& b) const {
  Link link = Link::kNone;
  for (const Condition& condition : conditions_) {
    if (condition.Spans(a, b)) {
      link = std::max(link, condition.Equates(a, b) ? Link::kEquality : Link::kCondition);
    }
  }
  return link;
}

JoinGraph::TreeRef JoinGraph::Join(const TreeRef& a, const TreeRef& b) const {
  Conjuncts between;
  for (const Condition& condition : conditions_) {
    if (condition.Spans(a->inputs, b->inputs)) {
      between.push_back(condition.expression);
    }
  }
  const double rows =
      std::clamp(a->rows * b->rows * Selectivity(between, column_estimates_), 1.0, 1e100);

  // The smaller side is the inner one, which is hashed or read again.
  const bool in_order = a->rows >= b->rows;
  Tree tree{a->inputs | b->inputs, rows, 0, 0, in_order ? a : b, in_order ? b : a};
  tree.cost = a->cost + b->cost +
              (LinkBetween(a->inputs, b->inputs) == Link::kEquality
                   ? CostOfHashJoin(tree.outer->rows, tree.inner->rows)
                   : a->rows * b->rows);
  tree.cost =
      std::min({tree.cost, a->cost + CostOfLookUps(*a, *b), b->cost + CostOfLookUps(*b, *a)}) +
      rows;
  return std::make_shared<Tree>(std::move(tree));
}

double JoinGraph::CostOfLookUps(const Tree& outer, const Tree& inner) const {
  const Input& input = inputs_[inner.input];
  if (inner.outer != nullptr || !input.scanned_columns) {
    return HUGE_VAL;
  }
  std::vector<size_t> columns;
  for (const Condition& condition : conditions_) {
    if (condition.Equates(outer.inputs, inner.inputs)) {
      const ExpressionRef& operand =
          condition.expression->GetOperands()[condition.left == inner.inputs ? 0 : 1];
      if (const ColumnExpression* column = AsColumn(*operand)) {
        columns.push_back((*input.scanned_columns)[column->GetPosition() - input.first_column]);
      }
    }
  }
  const auto probe = columns.empty()
                         ? std::nullopt
                         : ChooseIndexProbe(*input.plan->GetRidSource(), columns, estimator_);
  return probe ? outer.rows * probe->CostOfOne() : HUGE_VAL;
}

PlanRef JoinGraph::Build(const Tree& tree) const { return BuildTree(tree, true).plan; }

JoinGraph::Built JoinGraph::BuildTree(const Tree& tree, bool is_root) const {
  if (tree.outer == nullptr) {
    const Input& input = inputs_[tree.input];
    // Pushdown leaves no condition on a single input, but a handout may not have that rule.
    Conjuncts own;
    for (const Condition& condition : conditions_) {
      if (condition.inputs == tree.inputs) {
        own.push_back(ReplaceColumns(condition.expression, [&](const ColumnExpression& column) {
          return MovedColumn(column, Side::kFirst, column.GetPosition() - input.first_column);
        }));
      }
    }
    Built leaf{Filtered(input.plan, own),
               std::vector<size_t>(input.plan->GetOutputSchema().Size())};
    std::iota(leaf.columns.begin(), leaf.columns.end(), input.first_column);
    return leaf;
  }

  Built built = BuildTree(*tree.outer, false);
  const Built inner = BuildTree(*tree.inner, false);
  const size_t outer_width = built.columns.size();
  built.columns.insert(built.columns.end(), inner.columns.begin(), inner.columns.end());
  const auto over_sides = [&](const ExpressionRef& expression) {
    return ReplaceColumns(expression, [&](const ColumnExpression& column) {
      const size_t at =
          std::find(built.columns.begin(), built.columns.end(), column.GetPosition()) -
          built.columns.begin();
      return at < outer_width ? MovedColumn(column, Side::kFirst, at)
                              : MovedColumn(column, Side::kSecond, at - outer_width);
    });
  };

  // A condition that reads no input spans no join, and goes to the root.
  Conjuncts conditions;
  for (const Condition& condition : conditions_) {
    if (condition.Spans(tree.outer->inputs, tree.inner->inputs) ||
        (is_root && condition.inputs.none())) {
      conditions.push_back(over_sides(condition.expression));
    }
  }
  std::vector<NamedExpression> output =
      is_root ? output_ : AllColumns(built.plan->GetOutputSchema(), inner.plan->GetOutputSchema());
  for (size_t i = 0; is_root && i < output.size(); ++i) {
    output[i].expression = over_sides(output[i].expression);
  }
  built.plan =
      MakeLoopJoin(JoinType::kInner, built.plan, inner.plan, JoinConjuncts(conditions), output);
  return built;
}

}  // namespace tuff
