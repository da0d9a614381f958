#pragma once

// What the families of scalar functions share; everyone else wants functions.h.

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "execution/expressions/function_expression.h"
#include "sql/binder/coercion.h"

namespace tuff::builtin {

using Arguments = std::span<const Value>;
using Apply = std::function<Value(Arguments)>;

/// What a function accepts in one place. A bare NULL and a quoted literal fit all of them.
enum class Accepts {
  kText,
  kInteger,  ///< Of any width: read it with RawBits.
  kNumber,   ///< Left in its own type.
  kDouble,   ///< Any number, converted.
  kTime,     ///< DATE, TIMESTAMP or INTERVAL.
};

/// A call that is being bound: its arguments are checked and converted, and then it is made.
class Call {
 public:
  Call(std::string name, std::vector<Operand> arguments)
      : name_(std::move(name)), arguments_(std::move(arguments)) {}

  const std::string& GetName() const { return name_; }
  const std::vector<Operand>& GetArguments() const { return arguments_; }
  size_t Size() const { return arguments_.size(); }
  Type TypeAt(size_t position) const { return arguments_[position].expression->GetType(); }
  /// Null unless the argument is a constant.
  const Value* ConstantAt(size_t position) const;

  /// Checks and converts the arguments, of which the last `optional` may be left out.
  void Match(const std::vector<Accepts>& parameters, size_t optional = 0);
  void Convert(size_t position, Type type);
  /// Throws kTypeMismatch unless `condition`. `takes` says what the function needs.
  void Require(bool condition, std::string_view takes) const;

  /// A NULL argument gives NULL, and `apply` never sees one.
  ExpressionRef Make(Type result, Apply apply) const;
  ExpressionRef MakeSeeingNulls(Type result, Apply apply) const;
  /// For a predicate on the first argument, a text, whose other arguments are constants.
  ExpressionRef MakeTextTest(const std::function<bool(std::string_view)>& test) const;

 private:
  std::vector<ExpressionRef> Expressions() const;

  std::string name_;
  std::vector<Operand> arguments_;
};

using Binder = std::function<ExpressionRef(Call*)>;

struct Function {
  std::string name;
  Binder bind;
};

/// The binder of a function whose types are fixed.
Binder Fixed(std::vector<Accepts> parameters, Type result, Apply apply, size_t optional = 0);

std::vector<Function> ExactFunctions();
std::vector<Function> MathFunctions();
std::vector<Function> TextFunctions();
std::vector<Function> TextBuildingFunctions();
std::vector<Function> DateFunctions();

}  // namespace tuff::builtin
