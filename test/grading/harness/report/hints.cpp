#include "grading/harness/report/hints.h"

#include <algorithm>

#include "common/text.h"

namespace tuff::grading {

std::string HintText(const std::string& id) {
  std::string all = kHintText;
  std::erase(all, '\r');
  const std::string heading = "\n## " + id + "\n";
  const size_t found = all.find(heading);
  if (found == std::string::npos) {
    return "";
  }
  const size_t start = found + heading.size();
  std::string text(Trim(std::string_view(all).substr(start, all.find("\n#", start) - start)));
  std::replace(text.begin(), text.end(), '\n', ' ');
  return text;
}

}  // namespace tuff::grading
