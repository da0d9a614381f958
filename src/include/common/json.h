#pragma once

#include <string>
#include <string_view>

namespace tuff {

/// `text` as a JSON string on one line. Each byte that is not UTF-8 becomes U+FFFD.
std::string JsonString(std::string_view text);

}  // namespace tuff
