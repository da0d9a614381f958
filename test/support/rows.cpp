#include "support/rows.h"

#include <algorithm>

#include "type/compare.h"

namespace tuff {

std::string Typed(const Value& value) {
  return value.IsNull() ? "NULL" : ToString(value.GetTypeId()) + " " + value.ToString();
}

int CompareRows(const Tuple& a, const Tuple& b) {
  for (size_t i = 0; i < a.Size(); ++i) {
    if (const int order = Compare(a[i], b[i]); order != 0) {
      return order;
    }
  }
  return 0;
}

Rows Sorted(Rows rows) {
  std::sort(rows.begin(), rows.end(),
            [](const Tuple& a, const Tuple& b) { return CompareRows(a, b) < 0; });
  return rows;
}

}  // namespace tuff
