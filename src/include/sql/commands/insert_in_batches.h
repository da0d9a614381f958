#pragma once

#include "catalog/table_info.h"
#include "common/function_ref.h"
#include "execution/executor_context.h"

namespace tuff {

/// Has an Insert executor store the whole rows that `next` gives until it returns false. The
/// executor is run again for every few rows, so memory stays bounded even if it collects its input.
///
/// A row is asked of `next` only when the executor asks for it. So if the executor stores each row
/// before it takes another, an Error is about the row that `next` gave last. If it collects them
/// first, the Error says that an earlier row may be at fault.
void InsertInBatches(ExecutorContext* context, const TableInfo& table,
                     FunctionRef<bool(Tuple*)> next);

}  // namespace tuff
