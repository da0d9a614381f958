#pragma once

#include <string>

namespace tuff::grading {

/// The course's hints.md files, which the build embeds.
extern const char* const kHintText;

/// The paragraph under the heading `## id`, as one line. Empty if there is none.
std::string HintText(const std::string& id);

}  // namespace tuff::grading
