// Gives up what a submission must not have, and then becomes the command. The grader starts it,
// inside bubblewrap or alone; docs/sandbox.md says what each part contains.
//
//   confine [--user ID] [--may-fork] [--landlock] [--read PATH]... [--write PATH]... -- COMMAND...

#include <fcntl.h>
#include <grp.h>
#include <linux/landlock.h>
#include <seccomp.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <initializer_list>
#include <string_view>

namespace {

/// The grader takes this status, with the message, for a fault of the machine.
constexpr int kCannotConfine = 125;

void Require(bool succeeded, const char* action) {
  if (!succeeded) {
    std::fprintf(stderr, "confine: cannot %s: %s\n", action, std::strerror(errno));
    std::_Exit(kCannotConfine);
  }
}

/// If memory runs out, the kernel should end this process and not the grader.
void VolunteerForOomKiller() {
  if (std::FILE* score = std::fopen("/proc/self/oom_score_adj", "w")) {
    std::fputs("1000", score);
    std::fclose(score);
  }
}

void BecomeUser(uid_t id) {
  Require(setgroups(0, nullptr) == 0 && setgid(id) == 0 && setuid(id) == 0, "change the user");
}

/// With Landlock, no file can be opened but below the paths that were allowed.
class FileRules {
 public:
  FileRules() {
    landlock_ruleset_attr handled{};  // Newer kernels have more fields, which stay zero.
    handled.handled_access_fs = (LANDLOCK_ACCESS_FS_MAKE_SYM << 1) - 1;
    rules_ = static_cast<int>(syscall(SYS_landlock_create_ruleset, &handled, sizeof(handled), 0));
  }

  void Allow(const char* path, bool writable) const {
    const int file = open(path, O_PATH | O_CLOEXEC);
    struct stat status = {};
    if (rules_ < 0 || file < 0 || fstat(file, &status) != 0) {
      return;
    }
    landlock_path_beneath_attr rule{LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_EXECUTE,
                                    file};
    rule.allowed_access |= writable ? LANDLOCK_ACCESS_FS_WRITE_FILE : 0;
    if (S_ISDIR(status.st_mode)) {
      rule.allowed_access |= LANDLOCK_ACCESS_FS_READ_DIR;
      rule.allowed_access |=
          writable ? LANDLOCK_ACCESS_FS_MAKE_REG | LANDLOCK_ACCESS_FS_REMOVE_FILE : 0;
    }
    Require(syscall(SYS_landlock_add_rule, rules_, LANDLOCK_RULE_PATH_BENEATH, &rule, 0) == 0,
            "allow a path");
  }

  void Enforce() const {
    Require(syscall(SYS_landlock_restrict_self, rules_, 0) == 0, "use Landlock");
  }

 private:
  int rules_;
};

/// With seccomp, every system call that is not allowed fails with ENOSYS.
class CallRules {
 public:
  void Allow(std::initializer_list<const char*> names,
             std::initializer_list<scmp_arg_cmp> conditions = {}) const {
    for (const char* name : names) {
      // Processors differ in which of the older calls they have.
      if (const int number = seccomp_syscall_resolve_name(name); number >= 0) {
        Require(seccomp_rule_add_array(filter_, SCMP_ACT_ALLOW, number, conditions.size(),
                                       conditions.begin()) == 0,
                "allow a system call");
      }
    }
  }

  void Enforce() const { Require(seccomp_load(filter_) == 0, "use seccomp"); }

 private:
  scmp_filter_ctx filter_ = seccomp_init(SCMP_ACT_ERRNO(ENOSYS));
};

scmp_arg_cmp ArgumentIs(unsigned position, scmp_datum_t value, scmp_datum_t mask = 0xffffffff) {
  return {position, SCMP_CMP_MASKED_EQ, mask, value};
}

/// What a test, Valgrind and a compiler need. Missing on purpose are sockets, signals to others,
/// tracing, shared memory, and making anything but plain files.
void RestrictCalls(bool may_fork) {
  const CallRules rules;
  rules.Allow({"read", "readv", "pread64", "write", "writev", "pwrite64", "lseek", "close", "dup",
               "dup2", "dup3", "pipe", "pipe2", "poll", "ppoll", "select", "pselect6"});
  rules.Allow({"stat",      "lstat",  "fstat",      "newfstatat", "statx",    "statfs",
               "fstatfs",   "access", "faccessat",  "faccessat2", "readlink", "readlinkat",
               "getcwd",    "chdir",  "getdents64", "flock",      "fsync",    "fdatasync",
               "ftruncate", "unlink", "unlinkat",   "umask"});
  rules.Allow({"brk", "mmap", "mremap", "munmap", "mprotect", "madvise", "futex", "getrandom"});
  rules.Allow({"rt_sigaction", "rt_sigprocmask", "rt_sigreturn", "rt_sigsuspend", "rt_sigtimedwait",
               "sigaltstack", "restart_syscall", "pause", "nanosleep", "clock_nanosleep"});
  rules.Allow({"execve", "exit", "exit_group", "arch_prctl", "set_tid_address", "set_robust_list",
               "rseq", "getrlimit", "setrlimit", "sched_yield", "sched_getaffinity"});
  rules.Allow({"getpid", "gettid", "getppid", "getuid", "geteuid", "getgid", "getegid", "uname",
               "sysinfo", "getrusage", "times", "time", "gettimeofday", "clock_gettime",
               "clock_getres"});
  rules.Allow({"prlimit64"}, {ArgumentIs(0, 0)});
  rules.Allow({"kill", "tkill", "tgkill"}, {ArgumentIs(0, getpid())});
  for (const int command : {F_DUPFD, F_DUPFD_CLOEXEC, F_GETFD, F_SETFD, F_GETFL, F_SETFL}) {
    rules.Allow({"fcntl"}, {ArgumentIs(1, command)});
  }
  // Landlock before Linux 6.2 would let O_RDONLY | O_TRUNC empty a file that may only be read.
  for (const int flags : {O_RDONLY, O_WRONLY, O_RDWR, O_WRONLY | O_TRUNC, O_RDWR | O_TRUNC}) {
    rules.Allow({"open"}, {ArgumentIs(1, flags, O_ACCMODE | O_TRUNC)});
    rules.Allow({"openat"}, {ArgumentIs(2, flags, O_ACCMODE | O_TRUNC)});
  }
  if (may_fork) {
    rules.Allow({"fork", "vfork", "clone", "wait4", "waitid"});
  }
  rules.Enforce();
}

}  // namespace

int main(int /*argc*/, char** argv) {
  VolunteerForOomKiller();
  const FileRules files;
  bool uses_landlock = false;
  bool may_fork = false;
  for (++argv; *argv != nullptr && std::string_view(*argv) != "--"; ++argv) {
    const std::string_view option = *argv;
    if (option == "--landlock") {
      uses_landlock = true;
    } else if (option == "--may-fork") {
      may_fork = true;
    } else if (option == "--user" && argv[1] != nullptr) {
      BecomeUser(std::strtoul(*++argv, nullptr, 10));
    } else {
      errno = EINVAL;
      Require((option == "--read" || option == "--write") && argv[1] != nullptr, "read an option");
      files.Allow(*++argv, option == "--write");
    }
  }
  errno = EINVAL;
  Require(*argv != nullptr && argv[1] != nullptr, "find the command");

  Require(prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0,
          "give up privileges");
  if (uses_landlock) {
    files.Enforce();
  }
  RestrictCalls(may_fork);
  execvp(argv[1], &argv[1]);
  Require(false, "start the command");
}
