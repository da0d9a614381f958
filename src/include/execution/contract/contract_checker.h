#pragma once

#include <memory>
#include <vector>

#include "common/function_ref.h"
#include "execution/abstract_executor.h"

namespace tuff {

/// Sits between an executor and its parent, passes every call on, and throws ContractViolation as
/// soon as either breaks the contract in abstract_executor.h. It judges only by what it can see:
/// the calls, the rows and the reads. See Breach for what it catches.
///
/// It also does two things that a right executor cannot notice. It spoils `*tuple` and `*rid`
/// before each Next, and at the end it calls Next twice more.
class ContractChecker {
 public:
  using Create = FunctionRef<std::unique_ptr<AbstractExecutor>(
      ExecutorContext*, const AbstractPlanNode&, ExecutorList)>;

  /// The executor that `create` makes, with a checker above it. Each of `children` must have come
  /// from this class too.
  static std::unique_ptr<AbstractExecutor> Wrap(ExecutorContext* context,
                                                const AbstractPlanNode& plan, ExecutorList children,
                                                Create create);

  /// For a supplied `relay`, such as ReadAhead, that passes on the rows of `plan`'s checked
  /// executor at a pace of its own. The parent is then judged by its calls to the relay, not by the
  /// relay's.
  static std::unique_ptr<AbstractExecutor> WrapRelay(ExecutorContext* context,
                                                     const AbstractPlanNode& plan,
                                                     std::unique_ptr<AbstractExecutor> relay);
};

namespace stand_in {

/// A base class for the stand-in of an executor. The checker then sets no bound on how much the
/// executor reads and holds. A graded task cannot use it.
class Unbounded {
 public:
  virtual ~Unbounded() = default;
};

}  // namespace stand_in
}  // namespace tuff
