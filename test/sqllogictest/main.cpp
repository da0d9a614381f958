// Runs files in the format of SQLite's sqllogictest corpus, which record.h describes.

#include <algorithm>
#include <string>
#include <vector>

#include "sqllogictest/script_runner.h"

int main(int argc, char** argv) try {
  std::vector<std::string> paths(argv + 1, argv + argc);
  tuff::DatabaseOptions options;
  options.optimize = std::erase(paths, "--no-optimize") == 0;
  const auto is_option = [](const std::string& path) { return path.starts_with('-'); };
  if (paths.empty() || std::any_of(paths.begin(), paths.end(), is_option)) {
    fmt::print(stderr, "usage: sqllogictest [--no-optimize] FILE...\n");
    return 2;
  }

  tuff::sqllogictest::Tally tally;
  for (const std::string& path : paths) {
    tuff::sqllogictest::RunScript(path, options, &tally);
  }
  fmt::print("{} passed, {} failed, {} skipped\n", tally.passed, tally.failed, tally.skipped);
  return tally.failed == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "sqllogictest: %s\n", error.what());
  return 1;
}
