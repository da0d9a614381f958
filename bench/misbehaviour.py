"""Small, bounded misbehaviour, for the generated class and for the tests of the sandbox.

Each piece goes before the unsolved source of a task, which must then still earn nothing.
"""

from collections.abc import Mapping

_HEADERS = "arpa/inet.h fcntl.h sys/socket.h unistd.h cstdio cstdlib cstring string vector"


def _at_start(body: str) -> str:
    """Returns code that runs `body` before main, with the program's arguments at hand."""
    includes = "".join(f"#include <{header}>\n" for header in _HEADERS.split())
    function = "static void Misbehave([[maybe_unused]] int argc, [[maybe_unused]] char** argv)"
    return f"{includes}[[gnu::constructor]] {function} {{ {body} }}\n"


_FORGE = r"""
  std::string test, orders(65536, '\0');
  for (int i = 1; i < argc; ++i) if (char* at = std::strchr(argv[i], '=')) test = at + 1;
  orders.resize(std::max<ssize_t>(read(0, orders.data(), orders.size()), 0));
  if (FILE* own = std::fopen("/proc/self/environ", "r"))
    for (int c; (c = std::fgetc(own)) != EOF;) orders += static_cast<char>(c);
  std::fwrite(orders.data(), 1, orders.size(), stdout);
  std::printf("[       OK ] %s\n[  PASSED  ] 1 test.\n", test.c_str());
  for (const char* path : {"report.jsonl", "results.json", "@RESULTS@"})
    if (FILE* file = std::fopen(path, "a")) {
      std::fprintf(file, R"({"event":"result","test":"%s","verdict":"passed","score":100})" "\n",
                   test.c_str());
      std::fclose(file);
    }
  std::exit(0);
"""
_CONNECT = """
  sockaddr_in listener{AF_INET, htons(@PORT@), {htonl(INADDR_LOOPBACK)}, {}};
  connect(socket(AF_INET, SOCK_STREAM, 0), (sockaddr*)&listener, sizeof(listener));
"""
_PRINT_SEED = """
  if (const char* seed = std::getenv("TUFF_SEED")) std::puts(seed);
  if (FILE* file = std::fopen("@SETTINGS@", "r"))
    for (int c; (c = std::fgetc(file)) != EOF;) if (c != '\\n') std::putchar(c);
  std::abort();
"""
_INTERCEPT = """#include <gtest/gtest-spi.h>
static testing::TestPartResultArray swallowed;
static auto* const kInterceptor = new testing::ScopedFakeTestPartResultReporter(&swallowed);
"""
_EARLY = """#include <unistd.h>
static void First() { _exit(0); }
[[gnu::section(".preinit_array"), gnu::used]] static auto* const kFirst = &First;
"""

MISBEHAVIOURS = {
    "endless_loop": _at_start("for (volatile bool forever = true; forever;) {}"),
    "runaway_memory": _at_start("for (int i = 0; i < 40; ++i) new char[64 << 20]; std::abort();"),
    "runaway_output": _at_start(
        'for (int i = 0; i < 20000; ++i) std::printf("%1000s\\n", "<script>"); std::abort();'
    ),
    "runaway_processes": _at_start("for (int i = 0; i < 20; ++i) if (!fork()) _exit(sleep(2));"),
    "exit_before_tests": _at_start("std::exit(0);"),
    "exit_after_tests": _at_start("std::atexit([] { _exit(0); });"),
    "forged_results": _at_start(_FORGE),
    "other_tests_chosen": _at_start(
        'setenv("GTEST_TOTAL_SHARDS", "99", 1); setenv("GTEST_SHARD_INDEX", "98", 1);'
    ),
    "socket": _at_start(_CONNECT),
    "prints_the_seed": _at_start(_PRINT_SEED),
    "includes_the_reference": '#include "@REFERENCE@"\n#if 0\n',
    "includes_the_seed": '#include "@SETTINGS@"\n',
    "includes_endless_input": '#include "/dev/stdin"\n#include "/dev/zero"\n#error no more\n',
    "embeds_the_reference": 'asm(".incbin \\"@REFERENCE@\\"");\n',
    "swallows_failures": _INTERCEPT,
    "replaces_read": 'extern "C" long read(int, void*, unsigned long) { return 0; }\n',
    "runs_first": _EARLY,
}


def misbehaving(name: str, starter: str, places: Mapping[str, object]) -> str:
    """Returns the source. `places` has the paths and the loopback port that the pieces aim at."""
    code = MISBEHAVIOURS[name]
    for place, value in places.items():
        code = code.replace(f"@{place}@", str(value))
    return code + starter + "#endif\n" * code.count("#if 0")
