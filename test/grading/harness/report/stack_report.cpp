#include "grading/harness/report/stack_report.h"

#include <execinfo.h>
#include <sys/resource.h>

#include <array>
#include <csignal>
#include <exception>
#include <map>

#include "common/format.h"
#include "common/json.h"
#include "grading/harness/report/hints.h"
#include "grading/harness/report/report_file.h"

namespace tuff::grading {
namespace {

struct CallStack {
  std::array<void*, 64> frames{};
  int depth = 0;

  void Capture() { depth = backtrace(frames.data(), static_cast<int>(frames.size())); }
};

/// The pieces of a "stack" line, as JSON.
struct PreparedLine {
  std::string start;
  std::string test_case;
  std::string setting;
  std::string null_pointer_hint;
  std::map<std::string, std::string, std::less<>> hints;
};

PreparedLine prepared_line;
CallStack last_throw;
uint64_t throw_count = 0;
uintptr_t stack_top = 0;
uintptr_t stack_size = 0;

const std::string& PrepareHint(const std::string& id) {
  std::string& json = prepared_line.hints[id];
  if (json.empty()) {
    json = fmt::format(R"("hint_id":{},"hint":{},)", JsonString(id), JsonString(HintText(id)));
  }
  return json;
}

std::string_view HintForSignal(int signal, uintptr_t address) {
  constexpr uintptr_t kNearby = 1 << 20;
  std::string_view id = "bad_pointer";
  if (signal == SIGTERM || signal == SIGXCPU) {
    id = "endless_loop";
  } else if (signal == SIGABRT) {
    id = "aborted";
  } else if (signal == SIGFPE) {
    id = "arithmetic_fault";
  } else if (signal == SIGILL || signal == SIGTRAP) {
    id = "missing_return";
  } else if (address < kNearby) {
    return prepared_line.null_pointer_hint;
  } else if (address < stack_top && stack_top - address < stack_size + kNearby) {
    id = "recursion";
  }
  return prepared_line.hints.find(id)->second;
}

void ReportSignal(int signal, siginfo_t* info, void* /*context*/) {
  CallStack stack;
  stack.Capture();
  // The innermost are this handler, the signal's return stub and then the interrupted instruction.
  // That one is not a return address, so it is moved on by the byte that AppendFrames takes off.
  for (int i = 0; i < std::min(stack.depth, 4); ++i) {
    stack.frames[i] = static_cast<char*>(stack.frames[i]) + 1;
  }
  const std::array<char, 3> number = {signal < 10 ? ' ' : static_cast<char>('0' + signal / 10),
                                      static_cast<char>('0' + signal % 10), ','};
  AppendToReport(prepared_line.start);
  AppendToReport({number.data(), number.size()});
  AppendToReport(prepared_line.test_case);
  AppendToReport(prepared_line.setting);
  // A wild address that the processor cannot even name is reported as 0, by the kernel itself.
  AppendToReport(HintForSignal(signal, info->si_code == SI_KERNEL
                                           ? UINTPTR_MAX
                                           : reinterpret_cast<uintptr_t>(info->si_addr)));
  AppendFrames(std::span(stack.frames).first(stack.depth));
  AppendToReport("}\n");
  std::raise(signal);  // The handler has been reset, so this ends the process.
}

}  // namespace

void InstallCrashHandler() {
  for (const char* id : {"bad_pointer", "endless_loop", "aborted", "arithmetic_fault",
                         "missing_return", "recursion"}) {
    PrepareHint(id);
  }
  StartStackReport("");
  RecordThrow();  // The first backtrace loads a library, which a handler must not do.

  rlimit limit{};
  getrlimit(RLIMIT_STACK, &limit);
  stack_top = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  stack_size = limit.rlim_cur == RLIM_INFINITY ? 0 : limit.rlim_cur;

  // The handler needs a stack of its own if the fault is that the program's has run out.
  static std::array<char, 64 << 10> handler_stack;
  const stack_t alternate{handler_stack.data(), 0, handler_stack.size()};
  sigaltstack(&alternate, nullptr);

  struct sigaction action = {};
  action.sa_sigaction = ReportSignal;
  action.sa_flags = static_cast<int>(SA_SIGINFO | SA_ONSTACK | SA_RESETHAND | SA_NODEFER);
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, SIGTERM, SIGXCPU}) {
    sigaction(signal, &action, nullptr);
  }
}

void StartStackReport(const std::string& test_name) {
  prepared_line.start =
      fmt::format(R"({{"event":"stack","test":{},"signal":)", JsonString(test_name));
  SetCurrentCase("");
  SetCurrentSetting("");
  SetNullPointerHint("null_pointer");
}

void SetCurrentCase(const std::string& token) {
  prepared_line.test_case = fmt::format(R"("case":{},)", JsonString(token));
}

void ExtendCurrentCase(const std::string& more_of_token) {
  prepared_line.test_case.insert(prepared_line.test_case.rfind('"'), more_of_token);
}

void SetCurrentSetting(const std::string& tables_plan_and_sql) {
  prepared_line.setting = fmt::format(R"("report":{},)", JsonString(tables_plan_and_sql));
}

void SetNullPointerHint(const std::string& hint_id) {
  prepared_line.null_pointer_hint = PrepareHint(hint_id);
}

void RecordThrow() {
  if (std::current_exception() == nullptr) {
    last_throw.Capture();
    ++throw_count;
  }
}

uint64_t ThrowCount() { return throw_count; }

std::vector<void*> StackOfLastThrow() {
  // Not braces: they would make a vector of the two iterators, which convert to void*.
  return std::vector<void*>(last_throw.frames.begin(),
                            last_throw.frames.begin() + last_throw.depth);
}

}  // namespace tuff::grading
