// Keeps one database open for bench/engines.py, and times what that asks for.
//
// A request is three fields, each ending in NUL:
//
//   script   SQL     nothing
//   load     table   file
//   query    SQL     keys, with spaces between them
//   rows     the same as query
//
// The reply is two such fields: the seconds that it took, and for `rows` the rows.

#include <chrono>
#include <iostream>
#include <iterator>
#include <sstream>
#include <vector>

#include "worker/engine.h"

namespace tuff::bench {
namespace {

void Serve(Engine* engine) {
  const auto read = [](std::string* field) { return !std::getline(std::cin, *field, '\0').fail(); };
  for (std::string verb, subject, detail; read(&verb) && read(&subject) && read(&detail);) {
    std::istringstream numbers(detail);
    const std::vector<int32_t> keys(std::istream_iterator<int32_t>(numbers), {});
    std::string rows;
    const auto start = std::chrono::steady_clock::now();
    if (verb == "script") {
      engine->RunScript(subject);
    } else if (verb == "load") {
      engine->Load(subject, detail);
    } else {
      engine->Query(subject, keys, verb == "rows" ? &rows : nullptr);
    }
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::cout << taken.count() << '\0' << rows << '\0' << std::flush;
  }
}

}  // namespace
}  // namespace tuff::bench

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.size() != 3 || (arguments[0] != "Tuff" && arguments[0] != "SQLite")) {
    std::cerr << "usage: bench_worker Tuff|SQLite FILE MEGABYTES\n";
    return 2;
  }
  const auto open = arguments[0] == "Tuff" ? tuff::bench::OpenTuff : tuff::bench::OpenSqlite;
  tuff::bench::Serve(open(arguments[1], std::stoul(arguments[2]) << 20).get());
  return 0;
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << "\n";
  return 1;
}
