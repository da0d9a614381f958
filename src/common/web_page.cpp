#include "common/web_page.h"

#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>

#include "common/error.h"
#include "common/file_size.h"
#include "common/text.h"

namespace tuff {
namespace {

[[noreturn]] void FailToWritePage(const std::string& path, int cause) {
  throw Error(ErrorCode::kIo, "cannot write {}: {}", path, std::generic_category().message(cause));
}

}  // namespace

void CheckPagePath(const std::string& path) {
  const std::string lower = ToLowerAscii(path);
  if (!lower.ends_with(".html") && !lower.ends_with(".htm")) {
    throw Error(ErrorCode::kInvalidArgument, "the name of a page must end in .html, unlike '{}'",
                path);
  }
  std::error_code unused;
  if (std::filesystem::is_directory(path, unused)) {
    FailToWritePage(path, EISDIR);
  }
  const std::string folder = path.substr(0, path.rfind('/') + 1) + ".";
  if (::access((std::filesystem::exists(path, unused) ? path : folder).c_str(), W_OK) != 0) {
    FailToWritePage(path, errno);
  }
}

void WritePage(const std::string& path, std::string_view page, std::string_view json) {
  CheckPagePath(path);
  constexpr std::string_view kMark = "@DATA@";
  const size_t mark = page.find(kMark);
  std::string text(page.substr(0, mark));
  for (const char c : json) {
    // No text in the data may end the <script> element that holds it.
    text += c == '<' ? "\\u003c" : std::string_view(&c, 1);
  }
  text += page.substr(mark + kMark.size());

  std::ofstream file(path, std::ios::binary);
  if (!IsAllowedFileSize(text.size()) || !(file << text).flush()) {
    FailToWritePage(path, errno);
  }
}

}  // namespace tuff
