#include "support/errors.h"

namespace tuff {

testing::AssertionResult ThrowsError(ErrorCode code, std::string_view text,
                                     FunctionRef<void()> work) {
  std::string outcome = "nothing was thrown";
  try {
    work();
  } catch (const Error& error) {
    if (error.GetCode() == code && std::string_view(error.what()).find(text) != std::string::npos) {
      return testing::AssertionSuccess();
    }
    outcome = fmt::format("got {}: {}", ToString(error.GetCode()), error.what());
  }
  return testing::AssertionFailure()
         << "expected " << ToString(code) << " with \"" << text << "\", but " << outcome;
}

void ExpectError(const char* file, int line, ErrorCode code, std::string_view text,
                 FunctionRef<void()> work) {
  if (const testing::AssertionResult result = ThrowsError(code, text, work); !result) {
    ADD_FAILURE_AT(file, line) << result.message();
  }
}

}  // namespace tuff
