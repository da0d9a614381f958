#include "catalog/fault_list.h"

#include "common/error.h"

namespace tuff {

bool NoteFault(std::string_view subject, std::vector<std::string>* faults,
               FunctionRef<void()> check) {
  try {
    check();
    return false;
  } catch (const Error& error) {
    faults->push_back(std::string(subject) + error.what());
    return true;
  }
}

std::vector<std::string> FindUnreadablePages(page_id_t page_count,
                                             FunctionRef<void(page_id_t)> read) {
  constexpr size_t kMostListed = 20;
  std::vector<std::string> faults;
  size_t unlisted = 0;
  for (page_id_t page_id = 1; page_id < page_count; ++page_id) {
    NoteFault("", &faults, [&] { read(page_id); });
    if (faults.size() > kMostListed) {
      faults.pop_back();
      ++unlisted;
    }
  }
  if (unlisted > 0) {
    faults.push_back(fmt::format("{} more pages cannot be read", unlisted));
  }
  return faults;
}

void RequireNoLostPages(const std::vector<page_id_t>& lost) {
  if (!lost.empty()) {
    throw Error(ErrorCode::kCorruption, "{} page(s), from page {} on, are neither free nor in use",
                lost.size(), lost.front());
  }
}

}  // namespace tuff
