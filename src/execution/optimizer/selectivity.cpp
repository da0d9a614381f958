#include "execution/optimizer/selectivity.h"

#include <algorithm>
#include <map>

#include "execution/expressions/constant_expression.h"
#include "execution/expressions/logic_expression.h"
#include "execution/optimizer/column_condition.h"

namespace tuff {
namespace {

// Guesses for what the statistics do not cover.
constexpr double kUnknownDistinct = 200;
constexpr double kUnknownInequality = 1.0 / 3;
constexpr double kUnknownRange = 0.01;
constexpr double kUnknownFunction = 0.05;  // Mostly LIKE.
constexpr double kUnknownCondition = 0.25;

/// The part of a column's values, from 0 to 1, that its bounds leave.
struct KeptRange {
  std::optional<double> low;
  std::optional<double> high;
  bool is_guess = false;

  double Share() const {
    if (is_guess) {
      return low && high ? kUnknownRange : kUnknownInequality;
    }
    return std::max(high.value_or(1) - low.value_or(0), 0.0005);
  }
};

/// The equalities between two tables.
struct KeyMatch {
  double product = 1;
  double largest = 1;
  double smaller_table = 0;

  double Share() const { return 1 / std::max(largest, std::min(product, smaller_table)); }
};

class SelectivityModel {
 public:
  SelectivityModel(const ColumnEstimates& first, const ColumnEstimates& second)
      : first_(first), second_(second) {}

  double OfAll(const Conjuncts& conjuncts) const {
    std::map<std::pair<Side, size_t>, KeptRange> intervals;
    std::map<std::pair<const void*, const void*>, KeyMatch> keys;
    double share = 1;
    for (const ExpressionRef& conjunct : conjuncts) {
      if (!AddBound(conjunct, &intervals) && !AddKeyColumn(*conjunct, &keys)) {
        share *= OfOne(conjunct);
      }
    }
    for (const auto& [column, interval] : intervals) {
      share *= interval.Share();
    }
    for (const auto& [tables, key] : keys) {
      share *= key.Share();
    }
    return share;
  }

 private:
  ColumnEstimate Column(const ExpressionRef& expression) const {
    return EstimateColumn(*expression, first_, second_);
  }
  double Distinct(const ExpressionRef& expression) const {
    return std::max(Column(expression).values.distinct, 1.0);
  }

  bool AddBound(const ExpressionRef& conjunct,
                std::map<std::pair<Side, size_t>, KeptRange>* intervals) const {
    const std::optional<ColumnCondition> bound = ColumnCondition::Of(conjunct);
    if (!bound || Holds(bound->op, -1) == Holds(bound->op, 1)) {
      return false;
    }
    const Side side = ReadsSide(conjunct, Side::kFirst) ? Side::kFirst : Side::kSecond;
    const ColumnStatistics& column =
        (side == Side::kFirst ? first_ : second_).at(bound->column).values;
    const Value* constant = ConstantValueOf(*bound->value);
    const std::optional<double> position =
        constant != nullptr ? PositionOnScale(*constant) : std::nullopt;
    const bool is_known = position && column.min < column.max;
    // Halved first, since the difference of two large doubles can overflow.
    const double cut =
        is_known ? std::clamp((*position / 2 - column.min / 2) / (column.max / 2 - column.min / 2),
                              0.0, 1.0)
                 : 0;

    KeptRange& interval = (*intervals)[{side, bound->column}];
    interval.is_guess = interval.is_guess || !is_known;
    if (Holds(bound->op, 1)) {
      interval.low = std::max(cut, interval.low.value_or(0));
    } else {
      interval.high = std::min(cut, interval.high.value_or(1));
    }
    return true;
  }

  bool AddKeyColumn(const AbstractExpression& conjunct,
                    std::map<std::pair<const void*, const void*>, KeyMatch>* keys) const {
    if (AsEquality(conjunct) == nullptr) {
      return false;
    }
    const ColumnEstimate a = Column(conjunct.GetOperands()[0]);
    const ColumnEstimate b = Column(conjunct.GetOperands()[1]);
    if (a.source == nullptr || b.source == nullptr) {
      return false;
    }
    KeyMatch& key = (*keys)[std::minmax(a.source, b.source, std::less<>())];
    const double distinct = std::max({a.values.distinct, b.values.distinct, 1.0});
    key = {key.product * distinct, std::max(key.largest, distinct),
           std::min(a.source_rows, b.source_rows)};
    return true;
  }

  double OfOne(const ExpressionRef& condition) const {
    const std::vector<ExpressionRef>& operands = condition->GetOperands();
    switch (condition->GetKind()) {
      case ExpressionKind::kConstant:
        return ConstantValueOf(*condition)->IsTrue() ? 1 : 0;
      case ExpressionKind::kNot:
        return 1 - OfAll(SplitConjuncts(operands[0]));
      case ExpressionKind::kIsNull:
        return std::max(Column(operands[0]).values.null_share, 0.001);
      case ExpressionKind::kInList:
        return std::min(1.0, static_cast<double>(operands.size() - 1) / Distinct(operands[0]));
      case ExpressionKind::kFunction:
        return kUnknownFunction;
      case ExpressionKind::kLogic: {
        double all_false = 1;  // An AND has been split already, so this is an OR.
        for (const ExpressionRef& operand : operands) {
          all_false *= 1 - OfAll(SplitConjuncts(operand));
        }
        return 1 - all_false;
      }
      case ExpressionKind::kComparison: {
        const ComparisonOp op = static_cast<const ComparisonExpression&>(*condition).GetOp();
        const double equal = 1 / std::max(Distinct(operands[0]), Distinct(operands[1]));
        if (op == ComparisonOp::kEqual || op == ComparisonOp::kNotEqual) {
          return op == ComparisonOp::kEqual ? equal : 1 - equal;
        }
        return kUnknownInequality;
      }
      default:
        return kUnknownCondition;
    }
  }

  const ColumnEstimates& first_;
  const ColumnEstimates& second_;
};

}  // namespace

double Selectivity(const Conjuncts& conjuncts, const ColumnEstimates& first,
                   const ColumnEstimates& second) {
  return SelectivityModel(first, second).OfAll(conjuncts);
}

ColumnEstimate EstimateColumn(const AbstractExpression& expression, const ColumnEstimates& first,
                              const ColumnEstimates& second) {
  if (const ColumnExpression* column = AsColumn(expression)) {
    return (column->GetSide() == Side::kFirst ? first : second).at(column->GetPosition());
  }
  return {{.distinct = ReadsAnyColumn(expression.shared_from_this()) ? kUnknownDistinct : 1}};
}

}  // namespace tuff
