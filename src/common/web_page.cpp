#include "common/web_page.h"

#include <cerrno>
#include <filesystem>
#include <fstream>

#include "common/error.h"
#include "common/text.h"

namespace tuff {

void CheckPagePath(const std::string& path) {
  const std::string lower = ToLowerAscii(path);
  if (!lower.ends_with(".html") && !lower.ends_with(".htm")) {
    throw Error(ErrorCode::kInvalidArgument, "the name of a page must end in .html, unlike '{}'",
                path);
  }
  const std::filesystem::path folder = std::filesystem::path(path).parent_path();
  if (std::error_code unused; !folder.empty() && !std::filesystem::is_directory(folder, unused)) {
    throw Error(ErrorCode::kIo, "cannot write {}: there is no folder {}", path, folder.string());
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
  if (!(file << text).flush()) {
    throw Error(ErrorCode::kIo, "cannot write {}: {}", path,
                std::generic_category().message(errno));
  }
}

}  // namespace tuff
