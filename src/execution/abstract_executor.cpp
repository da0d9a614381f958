#include "execution/abstract_executor.h"

#include <exception>

#include "common/error.h"

namespace tuff {

AbstractExecutor::AbstractExecutor(ExecutorContext* context, const AbstractPlanNode* plan,
                                   ExecutorList children)
    : context_(context), plan_node_(plan) {
  for (std::unique_ptr<AbstractExecutor>& child : children) {
    children_.emplace_back(std::move(child));
  }
}

AbstractExecutor::~AbstractExecutor() = default;

void AbstractExecutor::Close() {
  for (ExecutorHandle& child : children_) {
    child.Close();
  }
}

void AbstractExecutor::FailWithoutChild(size_t position) const {
  throw Error(ErrorCode::kInvalidArgument, "there is no Child({}): this plan has {} children",
              position, children_.size());
}

void ExecutorHandle::Init() {
  try {
    executor_->Init();
  } catch (...) {
    RethrowNamed();
  }
}

void ExecutorHandle::Close() {
  try {
    executor_->Close();
  } catch (...) {
    RethrowNamed();
  }
}

void ExecutorHandle::RethrowNamed() const {
  const std::string_view name = ToString(executor_->plan_node_->GetType());
  try {
    throw;
  } catch (Error& error) {
    error.NameOperator(name);
    throw;
  } catch (const std::exception& cause) {
    Error error(ErrorCode::kInternal, "{}", cause.what());
    error.NameOperator(name);
    std::throw_with_nested(error);
  }
}

}  // namespace tuff
