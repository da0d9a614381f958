#include "grading/scripts/serial_order.h"

#include <algorithm>
#include <set>
#include <utility>

namespace tuff::grading {
namespace {

/// Tries each operation that could be the next, and goes back if the model refuses its result.
class OrderSearch {
 public:
  OrderSearch(const std::vector<Performed>& history, const Subject& subject)
      : history_(history), subject_(subject), is_placed_(history.size()) {}

  bool CanGoOnFrom(const ModelState& state) {
    const Performed* first_to_return = nullptr;
    for (size_t i = 0; i < history_.size(); ++i) {
      if (!is_placed_[i] &&
          (first_to_return == nullptr || history_[i].returned < first_to_return->returned)) {
        first_to_return = &history_[i];
      }
    }
    if (first_to_return == nullptr) {
      return true;
    }
    if (!dead_ends_.empty() && dead_ends_.contains({is_placed_, state})) {
      return false;
    }
    for (size_t i = 0; i < history_.size(); ++i) {
      if (!is_placed_[i] && history_[i].called < first_to_return->returned && Place(i, state)) {
        return true;
      }
    }
    dead_ends_.emplace(is_placed_, state);
    return false;
  }

 private:
  bool Place(size_t i, ModelState state) {
    is_placed_[i] = true;
    const bool fits =
        subject_.Accepts(&state, history_[i].operation, history_[i].result) && CanGoOnFrom(state);
    is_placed_[i] = false;
    return fits;
  }

  const std::vector<Performed>& history_;
  const Subject& subject_;
  std::vector<bool> is_placed_;
  std::set<std::pair<std::vector<bool>, ModelState>> dead_ends_;
};

}  // namespace

bool HasSerialOrder(const std::vector<Performed>& history, const Subject& subject) {
  return OrderSearch(history, subject).CanGoOnFrom(subject.FirstState());
}

}  // namespace tuff::grading
