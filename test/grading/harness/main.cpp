#include <dlfcn.h>
#include <gtest/gtest.h>

#include "grading/harness/orders.h"
#include "grading/harness/report/outcome.h"
#include "grading/harness/report/report_file.h"
#include "grading/harness/report/stack_report.h"

// Every `throw` calls the runtime's __cxa_throw. Standing in front of it lets a report name the
// student's line for any exception, even one from the standard library.
extern "C" void InterceptThrow(void* object, void* type, void (*destroy)(void*)) asm("__cxa_throw");

extern "C" void InterceptThrow(void* object, void* type, void (*destroy)(void*)) {
  static auto* const kRuntimeThrow =
      reinterpret_cast<decltype(&InterceptThrow)>(dlsym(RTLD_NEXT, "__cxa_throw"));
  tuff::grading::RecordThrow();
  kRuntimeThrow(object, type, destroy);
}

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  tuff::grading::OpenReportFile();
  tuff::grading::InstallCrashHandler();
  tuff::grading::InstallOutcomeListener();
  return tuff::grading::RunOrderedTests();
}
