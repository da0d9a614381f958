#include "sql/csv/output_file.h"

#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <optional>
#include <random>
#include <system_error>

#include "common/error.h"
#include "common/file_size.h"
#include "storage/page/file_header.h"

namespace tuff {
namespace {

/// These are shared rather than opened again, which would empty a file that they are redirected to.
std::optional<int> StandardStreamAt(std::string_view path) {
  if (path == "/dev/stdout" || path == "/dev/fd/1" || path == "/proc/self/fd/1") {
    return STDOUT_FILENO;
  }
  if (path == "/dev/stderr" || path == "/dev/fd/2" || path == "/proc/self/fd/2") {
    return STDERR_FILENO;
  }
  return std::nullopt;
}

/// An open database and its log are locked; a closed one starts with its magic words.
bool IsDatabaseFile(std::FILE* file) {
  std::array<char, kFileMagic.size()> head{};
  return (flock(fileno(file), LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK) ||
         (std::fread(head.data(), head.size(), 1, file) == 1 &&
          std::string_view(head.data(), head.size()) == kFileMagic);
}

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  struct stat status = {};
  if (const std::optional<int> stream = StandardStreamAt(path_)) {
    std::fflush(*stream == STDOUT_FILENO ? stdout : stderr);
    file_.reset(fdopen(dup(*stream), "w"));
  } else if (stat(path_.c_str(), &status) != 0) {
    CreateDraft();
  } else if (S_ISREG(status.st_mode)) {
    const std::unique_ptr<std::FILE, Closer> old(std::fopen(path_.c_str(), "r+e"));
    Require(old != nullptr);
    if (IsDatabaseFile(old.get())) {
      throw Error(ErrorCode::kIo, "cannot replace '{}': it is a database, or is locked", path_);
    }
    CreateDraft();
    // As good as can be: some file systems have no permissions.
    fchmod(fileno(file_.get()), status.st_mode & ACCESSPERMS);
  } else {
    file_.reset(std::fopen(path_.c_str(), "we"));
  }
  Require(file_ != nullptr);
}

OutputFile::~OutputFile() {
  if (!draft_.empty()) {
    unlink(draft_.c_str());
  }
}

void OutputFile::Write(std::string_view bytes) {
  size_ += bytes.size();
  Require(draft_.empty() || IsAllowedFileSize(size_));
  Require(std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) == bytes.size());
}

void OutputFile::Commit() {
  Require(std::fflush(file_.get()) == 0);
  if (!draft_.empty()) {
    Require(fsync(fileno(file_.get())) == 0 && std::rename(draft_.c_str(), target_.c_str()) == 0);
    draft_.clear();
  }
}

void OutputFile::CreateDraft() {
  std::error_code error;
  std::filesystem::path target = std::filesystem::canonical(path_, error);
  target_ = error ? path_ : target.string();
  target = target_;
  const std::string draft =
      target.replace_filename(fmt::format(".tuff-copy-{:08x}", std::random_device()()));
  file_.reset(std::fopen(draft.c_str(), "wxe"));
  Require(file_ != nullptr);
  draft_ = draft;
}

void OutputFile::Require(bool succeeded) const {
  if (!succeeded) {
    throw Error(ErrorCode::kIo, "cannot write '{}': {}", path_,
                std::generic_category().message(errno));
  }
}

}  // namespace tuff
