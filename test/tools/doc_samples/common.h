#pragma once

// The names that the fragments of code in the assignments use without declaring them.

#include "catalog/catalog.h"
#include "common/error.h"
#include "common/logger.h"
#include "execution/abstract_executor.h"

namespace tuff {

struct CommonSurroundings : AbstractExecutor {
  ExpressionRef expression;
  ExpressionList list;
  Tuple row, outer, inner;
};

}  // namespace tuff
