#include "shell/progress_line.h"

#include <unistd.h>

#include <iostream>

#include "common/format.h"

namespace tuff::shell {
namespace {

constexpr std::chrono::milliseconds kProgressInterval{250};
constexpr std::string_view kWipeLine = "\r\x1b[K";

}  // namespace

ProgressLine::ProgressLine(Connection* connection)
    : connection_(connection), next_update_(std::chrono::steady_clock::now() + kProgressInterval) {
  const bool on_terminal = isatty(STDERR_FILENO) != 0;
  if (on_terminal) {
    connection_->SetProgressHandler(
        [this](uint64_t rows, double fraction) { Update(rows, fraction); });
  }
}

ProgressLine::~ProgressLine() {
  connection_->SetProgressHandler([](uint64_t /*rows*/, double /*fraction*/) {});
  if (shown_) {
    std::cerr << kWipeLine;
  }
}

void ProgressLine::Update(uint64_t rows, double fraction) {
  const auto now = std::chrono::steady_clock::now();
  if (now >= next_update_) {
    next_update_ = now + kProgressInterval;
    shown_ = true;
    const std::string share = fraction > 0 ? fmt::format(" ({:.0f}%)", 100 * fraction) : "";
    std::cerr << fmt::format("{}Copied {} rows{}", kWipeLine, rows, share);
  }
}

}  // namespace tuff::shell
