#include "type/tuple.h"

#include "common/error.h"
#include "common/text.h"
#include "type/compare.h"

namespace tuff {

std::string Tuple::ToString() const {
  return fmt::format("({})", Join(values_, [](const Value& v) { return Abbreviate(v.ToSql()); }));
}

void Tuple::FailOutOfRange(size_t column) const {
  throw Error(ErrorCode::kInvalidArgument, "the row {} has no value at position {}", ToString(),
              column);
}

uint64_t Hash(const Tuple& tuple) {
  constexpr uint64_t kOddMultiplier = 0x100000001B3;
  uint64_t hash = 0;
  for (const Value& value : tuple) {
    hash = hash * kOddMultiplier + Hash(value);
  }
  return hash;
}

}  // namespace tuff
