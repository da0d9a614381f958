// The least that a harness must do to speak the grader's protocol.

#include <execinfo.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "common/error.h"
#include "grading/harness/harness.h"

namespace tuff::grading {
namespace {

const char* Variable(const char* name, const char* fallback) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : fallback;
}

FILE* BeginEvent(const char* kind) {
  const auto* test = testing::UnitTest::GetInstance()->current_test_info();
  FILE* report = std::fopen(Variable("TUFF_REPORT_FILE", "/dev/null"), "a");
  std::fprintf(report, R"({"event":"%s","test":"%s.%s","case":"%s",)", kind,
               test->test_suite_name(), test->name(), Variable("TUFF_CASE", "first"));
  return report;
}

void EndEvent(FILE* report) {
  std::fputs("}\n", report);
  std::fclose(report);
}

void ReportStack(int signal) {
  void* frames[64];
  const int count = backtrace(frames, 64);
  FILE* report = BeginEvent("stack");
  std::fputs(R"("hint_id":"stopped","hint":"Look at that line.","frames":[)", report);
  for (int i = 0; i < count; ++i) {
    std::fprintf(report, R"("%p"%s)", frames[i], i + 1 < count ? "," : "]");
  }
  EndEvent(report);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void Expect(int expected, int (*compute)()) {
  for (const int signal : {SIGSEGV, SIGABRT, SIGTERM}) {
    std::signal(signal, ReportStack);
  }
  try {
    const int actual = compute();
    FILE* report = BeginEvent("result");
    std::fprintf(report, R"("verdict":"%s","summary":"got %d","report":"seed %s",)",
                 actual == expected ? "passed" : "wrong_result", actual,
                 Variable("TUFF_SEED", "public"));
    std::fputs(R"("hint_id":"recount","hint":"Count again.")", report);
    EndEvent(report);
    EXPECT_EQ(actual, expected);
  } catch (const NotImplemented& stub) {
    FILE* report = BeginEvent("result");
    std::fprintf(report, R"("verdict":"not_implemented","task":"%s","file":"%s","line":%d)",
                 stub.task, stub.file, stub.line);
    EndEvent(report);
    ADD_FAILURE();
  }
}

}  // namespace tuff::grading

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
