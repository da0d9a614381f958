#pragma once

#include <gtest/gtest.h>

#include <string_view>

#include "common/error.h"
#include "common/function_ref.h"

namespace tuff {

/// Whether `work` throws an Error with this code, whose message contains `text`.
testing::AssertionResult ThrowsError(ErrorCode code, std::string_view text,
                                     FunctionRef<void()> work);

void ExpectError(const char* file, int line, ErrorCode code, std::string_view text,
                 FunctionRef<void()> work);

}  // namespace tuff

///   EXPECT_ERROR(kOverflow, "out of range", Cast(70'000, Type::SmallInt()));
#define EXPECT_ERROR(code, text, ...)                                    \
  ::tuff::ExpectError(__FILE__, __LINE__, ::tuff::ErrorCode::code, text, \
                      [&] { static_cast<void>(__VA_ARGS__); })
