#include "grading/scripts/step.h"

#include <execinfo.h>

#include <algorithm>

#include "common/format.h"
#include "grading/harness/report/report_file.h"

namespace tuff::grading {

CallChain CurrentPlace() {
  CallChain place(40);
  place.resize(backtrace(place.data(), static_cast<int>(place.size())));
  return place;
}

std::string MarkPlace(const CallChain& place) {
  constexpr size_t kMostAddresses = 16;
  std::string mark;
  for (size_t i = 0; i < std::min(place.size(), kMostAddresses); ++i) {
    mark += fmt::format(" {:x}", AddressInFile(place[i]));
  }
  return place.empty() ? "" : fmt::format("  {{at{}}}", mark);
}

}  // namespace tuff::grading
