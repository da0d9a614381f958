#include "execution/expressions/parameter_expression.h"

#include "common/error.h"
#include "execution/run_state.h"
#include "type/cast.h"

namespace tuff {

Value ParameterExpression::Compute(const ExpressionInput& /*input*/) const {
  const RunState& run = RunState::Current();
  const Tuple& values =
      GetKind() == ExpressionKind::kParameter ? run.GetParameters() : run.GetOuterValues();
  if (position_ >= values.Size() || !HasType(values[position_], GetType())) {
    throw Error(ErrorCode::kInvalidArgument, "no {} was given for {}", GetType().ToString(), name_);
  }
  return values[position_];
}

}  // namespace tuff
