#include "grading/harness/report/report_file.h"

#include <fcntl.h>
#include <link.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <cstdio>

#include "grading/harness/orders.h"

namespace tuff::grading {
namespace {

int report_descriptor = -1;
/// What the loader added to the addresses in the program's file.
uintptr_t load_offset = 0;

bool WriteToTrace(std::string_view text, const char* mode) {
  const std::string path = Setting("TUFF_TRACE_FILE");
  std::FILE* file = path.empty() ? nullptr : std::fopen(path.c_str(), mode);
  if (file != nullptr) {
    std::fwrite(text.data(), 1, text.size(), file);
    std::fclose(file);
  }
  return file != nullptr;
}

}  // namespace

void OpenReportFile() {
  if (const std::string path = Setting("TUFF_REPORT_FILE"); !path.empty()) {
    report_descriptor = ::open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0644);
  }
  dl_iterate_phdr(
      [](dl_phdr_info* first_is_the_program, size_t, void*) {
        load_offset = first_is_the_program->dlpi_addr;
        return 1;
      },
      nullptr);
}

void AppendToReport(std::string_view text) {
  while (report_descriptor >= 0 && !text.empty()) {
    const ssize_t written = ::write(report_descriptor, text.data(), text.size());
    if (written <= 0) {
      return;
    }
    text.remove_prefix(written);
  }
}

void AppendFrames(std::span<void* const> return_addresses) {
  AppendToReport("\"frames\":[");
  for (size_t i = 0; i < return_addresses.size(); ++i) {
    const uintptr_t address = AddressInFile(return_addresses[i]);
    std::array<char, 16> digits{};
    char* end = std::to_chars(digits.begin(), digits.end(), address, 16).ptr;
    AppendToReport(i == 0 ? "\"0x" : ",\"0x");
    AppendToReport({digits.data(), end});
    AppendToReport("\"");
  }
  AppendToReport("]");
}

uintptr_t AddressInFile(const void* return_address) {
  // One byte back is inside the call, whose line may not be the next instruction's.
  return reinterpret_cast<uintptr_t>(return_address) - 1 - load_offset;
}

bool StartTrace() { return WriteToTrace("", "w"); }

void AppendToTrace(std::string_view text) { WriteToTrace(text, "a"); }

}  // namespace tuff::grading
