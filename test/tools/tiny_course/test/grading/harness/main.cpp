// The least that a harness must do to speak the grader's protocol.

#include <execinfo.h>

#include <csignal>
#include <cstdio>

#include "common/error.h"
#include "grading/harness/harness.h"
#include "grading/harness/orders.h"

namespace tuff::grading {
namespace {

std::string Variable(const char* name, const char* fallback) {
  return Setting(name).empty() ? fallback : Setting(name);
}

FILE* BeginEvent(const char* kind) {
  const auto* test = testing::UnitTest::GetInstance()->current_test_info();
  FILE* report = std::fopen(Variable("TUFF_REPORT_FILE", "/dev/null").c_str(), "a");
  std::fprintf(report, R"({"event":"%s","test":"%s.%s","case":"%s",)", kind,
               test->test_suite_name(), test->name(), Variable("TUFF_CASE", "first").c_str());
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
                 Variable("TUFF_SEED", "public").c_str());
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
  return tuff::grading::RunOrderedTests();
}
