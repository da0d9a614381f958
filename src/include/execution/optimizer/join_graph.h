#pragma once

#include <bitset>
#include <memory>

#include "execution/optimizer/cost_model.h"

namespace tuff {

/// A group of inner joins with the order taken out: the inputs, and the conditions between them.
/// Expressions are over one wide row that has all the inputs' columns, side by side.
class JoinGraph {
 public:
  static constexpr size_t kMaxInputs = 128;
  using InputSet = std::bitset<kMaxInputs>;

  /// One order in which to join some of the inputs.
  struct Tree {
    InputSet inputs;
    double rows = 1;
    double cost = 0;
    size_t input = 0;  ///< If it is a leaf.
    std::shared_ptr<const Tree> outer{};
    std::shared_ptr<const Tree> inner{};
  };
  using TreeRef = std::shared_ptr<const Tree>;

  /// How two sets of inputs are connected, from worst to best.
  enum class Link { kNone, kCondition, kEquality };

  /// Takes in the NestedLoopJoins from `root` down. Each other node below them is an input, and is
  /// first given to `prepare`.
  JoinGraph(const PlanRef& root, Estimator* estimator,
            FunctionRef<PlanRef(const PlanRef&)> prepare);

  size_t InputCount() const { return inputs_.size(); }
  TreeRef Leaf(size_t input) const;
  Link LinkBetween(const InputSet& a, const InputSet& b) const;
  /// The two joined by the cheapest method, whichever side that makes the outer one.
  TreeRef Join(const TreeRef& a, const TreeRef& b) const;

  /// The plan for a tree of all inputs, with the root's columns.
  PlanRef Build(const Tree& tree) const;

 private:
  struct Input {
    PlanRef plan;
    size_t first_column;
    std::optional<std::vector<size_t>> scanned_columns;
  };

  struct Condition {
    ExpressionRef expression;
    InputSet inputs;
    /// For an equality, those that each operand reads.
    InputSet left;
    InputSet right;

    bool Spans(const InputSet& a, const InputSet& b) const;
    bool Equates(const InputSet& a, const InputSet& b) const;
  };

  /// A plan, and which columns of the wide row it emits.
  struct Built {
    PlanRef plan;
    std::vector<size_t> columns;
  };

  std::vector<NamedExpression> Absorb(const PlanRef& plan, size_t* spare_joins,
                                      FunctionRef<PlanRef(const PlanRef&)> prepare);
  InputSet InputsOf(const ExpressionRef& expression) const;
  double CostOfLookUps(const Tree& outer, const Tree& inner) const;
  Built BuildTree(const Tree& tree, bool is_root) const;

  Estimator* estimator_;
  std::vector<Input> inputs_;
  std::vector<size_t> input_of_column_;
  ColumnEstimates column_estimates_;
  std::vector<Condition> conditions_;
  std::vector<NamedExpression> output_;
};

}  // namespace tuff
