#pragma once

#include <memory>
#include <string>
#include <vector>

#include "type/tuple.h"

namespace tuff {

class AbstractExpression;
class TupleView;

using ExpressionRef = std::shared_ptr<const AbstractExpression>;

enum class ExpressionKind {
  kColumn,
  kAggregateValue,
  kConstant,
  kComparison,
  kLogic,
  kNot,
  kIsNull,
  kArithmetic,
  kCast,
  kLambda,
  kFunction,
  kCase,
  kCoalesce,
  kInList,
  kParameter,
  kOuterValue,
  kSubquery,
  kUnplannedSubquery,
};

/// The rows that an expression is evaluated on: `stored`, or `first`, or `first` with either
/// `second` or `stored_second`.
struct ExpressionInput {
  const Tuple* first = nullptr;
  const Tuple* second = nullptr;
  const TupleView* stored = nullptr;
  const TupleView* stored_second = nullptr;
};

/// A value of a type that is known, and is neither text nor INTERVAL. Unlike a Value, it is passed
/// in registers.
struct Scalar {
  int64_t bits = 0;  ///< As Value::RawBits.
  bool is_null = true;

  static Scalar Of(const Value& value) { return {value.RawBits(), value.IsNull()}; }
  static Scalar Of(bool truth) { return {truth ? 1 : 0, false}; }
  Value ToValue(const Type& type) const {
    return is_null ? Value() : Value(type.id, bits, type.scale);
  }
};

/// An immutable tree that computes a Value from one or two rows. Its columns are bound to positions
/// and its operations chosen by type when it is built, so evaluating it decides nothing.
///
/// A predicate gives true, false or NULL, and accepts a row only if `.IsTrue()`.
class AbstractExpression : public std::enable_shared_from_this<AbstractExpression> {
 public:
  /// Evaluation recurses, so depth is limited to keep it within the stack.
  static constexpr size_t kMaxDepth = 2000;
  /// Operands can be shared, so a small description could otherwise stand for a vast tree.
  static constexpr size_t kMaxNodes = 1'000'000;

  virtual ~AbstractExpression() = default;

  /// On one row: a child's output, or a stored row still in its page.
  Value Evaluate(const Tuple& row) const { return Compute({.first = &row}); }
  Value Evaluate(const TupleView& row) const { return Compute({.stored = &row}); }

  /// On a pair of rows in a join. The inner one may be a stored row.
  Value EvaluateJoin(const Tuple& outer, const Tuple& inner) const {
    return Compute({&outer, &inner});
  }
  Value EvaluateJoin(const Tuple& outer, const TupleView& inner) const {
    return Compute({.first = &outer, .stored_second = &inner});
  }

  /// On a group: its key, and the results of its aggregates.
  Value EvaluateAggregate(const Tuple& key, const Tuple& aggregates) const {
    return Compute({&key, &aggregates});
  }

  /// Every result is NULL or has exactly this type.
  const Type& GetType() const { return type_; }
  ExpressionKind GetKind() const { return kind_; }
  const std::vector<ExpressionRef>& GetOperands() const { return operands_; }

  /// As SQL, such as `(age >= 18)`.
  virtual std::string ToString() const = 0;

  // For subclasses and ExpressionList.

  virtual Value Compute(const ExpressionInput& input) const = 0;
  /// The same, if the type is one that a Scalar can have.
  virtual Scalar ComputeScalar(const ExpressionInput& input) const {
    return Scalar::Of(Compute(input));
  }

 protected:
  /// Throws if an operand is null, or the tree is too deep or too large.
  AbstractExpression(ExpressionKind kind, std::vector<ExpressionRef> operands, Type type = {});

  /// For a constructor that works the type out from the operands.
  void SetType(Type type) { type_ = type; }
  const AbstractExpression& Operand(size_t position) const { return *operands_[position]; }

 private:
  ExpressionKind kind_;
  Type type_;
  std::vector<ExpressionRef> operands_;
  size_t depth_ = 1;
  size_t node_count_ = 1;
};

/// Throws kTypeMismatch unless `expression` gives a BOOLEAN. `role` says what needs one.
void RequireBoolean(const AbstractExpression& expression, std::string_view role);

/// Throws kLimitExceeded if `depth` is over AbstractExpression::kMaxDepth.
void CheckExpressionDepth(size_t depth);

}  // namespace tuff
