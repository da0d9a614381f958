#include "type/tuple.h"

#include "common/error.h"
#include "common/text.h"

namespace tuff {

std::string Tuple::ToString() const {
  return fmt::format("({})", Join(values_, [](const Value& v) { return Abbreviate(v.ToSql()); }));
}

void Tuple::FailOutOfRange(size_t column) const {
  throw Error(ErrorCode::kInvalidArgument, "the row {} has no value at position {}", ToString(),
              column);
}

}  // namespace tuff
