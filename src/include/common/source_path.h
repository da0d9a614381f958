#pragma once

#include <string_view>

namespace tuff {

/// Shortens a compiler's `__FILE__` to the part from "src/" on, as a reader knows it.
constexpr std::string_view ProjectPath(std::string_view file) {
  const size_t slash = file.rfind("/src/");
  return slash == std::string_view::npos ? file : file.substr(slash + 1);
}

}  // namespace tuff
