#include "common/logger.h"

#include <gmock/gmock.h>

namespace tuff {
namespace {

/// Logs at every level, and returns what was printed.
#define LOG_AT_EVERY_LEVEL(argument)               \
  [&] {                                            \
    testing::internal::CaptureStderr();            \
    LOG_TRACE("t{}", argument);                    \
    LOG_DEBUG("d{}", argument);                    \
    LOG_INFO("i{}", argument);                     \
    LOG_WARN("w{}", argument);                     \
    LOG_ERROR("e{}", argument);                    \
    return testing::internal::GetCapturedStderr(); \
  }()

TEST(Logging, PrintsInfoAndAboveOnlyInDebugBuilds) {
  const std::string printed = LOG_AT_EVERY_LEVEL(7);
#ifdef NDEBUG
  EXPECT_EQ(printed, "");
#else
  EXPECT_THAT(printed, testing::MatchesRegex("\\[INFO\\] [^\n]*logger_test.cpp:[0-9]+: i7\n"
                                             "\\[WARN\\] [^\n]*: w7\n"
                                             "\\[ERROR\\] [^\n]*: e7\n"));
#endif
}

#pragma push_macro("TUFF_LOG_LEVEL")
#undef TUFF_LOG_LEVEL
#define TUFF_LOG_LEVEL kTrace

TEST(Logging, AFileCanAskForEveryLevel) {
  EXPECT_THAT(LOG_AT_EVERY_LEVEL(7),
              testing::MatchesRegex("\\[TRACE\\].*t7\n\\[DEBUG\\].*d7\n.*i7\n.*w7\n.*e7\n"));
}

#undef TUFF_LOG_LEVEL
#define TUFF_LOG_LEVEL kOff

TEST(Logging, ALevelThatIsOffDoesNotEvaluateItsArguments) {
  int evaluations = 0;
  EXPECT_EQ(LOG_AT_EVERY_LEVEL(++evaluations), "");
  EXPECT_EQ(evaluations, 0);
}

#pragma pop_macro("TUFF_LOG_LEVEL")

}  // namespace
}  // namespace tuff
