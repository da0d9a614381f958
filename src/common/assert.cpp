#include "common/assert.h"

#include "common/error.h"
#include "common/source_path.h"

namespace tuff {

void FailAssertion(const char* condition, const char* message, const char* file, int line) {
  throw Error(ErrorCode::kInternal, "assertion `{}` failed at {}:{}: {}", condition,
              ProjectPath(file), line, message);
}

}  // namespace tuff
