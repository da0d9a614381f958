#include "common/logger.h"

#include <array>
#include <cstdio>
#include <string>

#include "common/source_path.h"

namespace tuff {

void WriteLogLine(LogLevel level, const char* file, int line, std::string_view message) {
  static constexpr std::array kNames = {"TRACE", "DEBUG", "INFO", "WARN", "ERROR"};
  const std::string text = fmt::format("[{}] {}:{}: {}\n", kNames.at(static_cast<size_t>(level)),
                                       ProjectPath(file), line, message);
  std::fwrite(text.data(), 1, text.size(), stderr);
}

}  // namespace tuff
