#include "grading/harness/shrink.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace tuff::grading {
namespace {

template <typename T>
void EraseRun(std::vector<T>* items, size_t start, size_t length) {
  const auto first = items->begin() + static_cast<ptrdiff_t>(start);
  items->erase(first, first + static_cast<ptrdiff_t>(std::min(length, items->size() - start)));
}

// Work is counted in rows and not in time, so that a failure always shrinks to the same case.
constexpr int64_t kWorkBudget = 30'000;
constexpr int64_t kWorkOfAnEmptyCase = 30;

class Shrinker {
 public:
  Shrinker(const CaseGenerator& generate, CaseId id, Finding finding, const CaseJudge& judge)
      : generate_(generate), judge_(judge), best_(std::move(id)), finding_(std::move(finding)) {}

  Finding Run() {
    if (best_.Realise(generate_).error) {
      return finding_;  // Nothing says whether a smaller case should give the error too.
    }
    if (best_.seed) {
      best_.choices = Choices::Expand(*std::exchange(best_.seed, std::nullopt));
      ShrinkChoices();
    }
    KeepAllRows();
    for (std::string before; before != best_.ToString();) {
      before = best_.ToString();
      ShrinkRows();
      ShrinkChoices();
    }
    return finding_;
  }

 private:
  void KeepAllRows() {
    for (const TableSpec& table : best_.Realise(generate_).tables) {
      std::vector<uint32_t>& rows = best_.kept_rows.emplace_back(table.rows.size());
      std::iota(rows.begin(), rows.end(), 0);
    }
  }

  /// Tries dropping halves of each table, then quarters, and so on down to single rows.
  void ShrinkRows() {
    for (size_t table = 0; table < best_.kept_rows.size(); ++table) {
      for (size_t run = best_.kept_rows[table].size(); run > 0; run /= 2) {
        for (size_t start = 0; start < best_.kept_rows[table].size();) {
          CaseId smaller = best_;
          EraseRun(&smaller.kept_rows[table], start, run);
          start += Try(smaller) ? 0 : run;
        }
      }
    }
  }

  /// A generator makes the simplest thing from a 0, and from choices that have run out.
  void ShrinkChoices() {
    for (size_t run = best_.choices.size() / 2; run > 0; run /= 2) {
      for (CaseId shorter = best_; run <= shorter.choices.size();) {
        shorter.choices.resize(shorter.choices.size() - run);
        if (!Try(shorter)) {
          break;
        }
      }
    }
    for (size_t i = 0; i < best_.choices.size(); ++i) {
      // Zeroing a choice may leave those that it led to unused, so also try dropping them.
      for (size_t unused = 0; unused <= 4 && i < best_.choices.size() && best_.choices[i] != 0;
           ++unused) {
        CaseId simpler = best_;
        simpler.choices[i] = 0;
        EraseRun(&simpler.choices, i + 1, unused);
        Try(simpler);
      }
    }
  }

  /// Null if the case passes, waits for another task, or is beyond the budget.
  std::optional<Finding> Judged(const CaseId& candidate) {
    if (work_left_ <= 0) {
      return std::nullopt;
    }
    work_left_ -= kWorkOfAnEmptyCase;
    for (const TableSpec& table : candidate.Realise(generate_).tables) {
      work_left_ -= static_cast<int64_t>(table.rows.size());
    }
    std::optional<Finding> found = judge_(candidate);
    return found && found->unfinished_task.empty() ? found : std::nullopt;
  }

  /// A simpler plan can show a cause that was hidden. Fewer rows only let more causes fit by
  /// chance, so a new hint must be confirmed on the unshrunk tables.
  bool IsClearer(CaseId candidate, const Diagnosis& diagnosis) {
    if (finding_.diagnosis.names_cause || candidate.choices == best_.choices) {
      return false;
    }
    if (!diagnosis.names_cause || candidate.kept_rows.empty()) {
      return true;
    }
    candidate.kept_rows.clear();
    const std::optional<Finding> unshrunk = Judged(candidate);
    return unshrunk && unshrunk->diagnosis.hint_id == diagnosis.hint_id;
  }

  /// Keeps `candidate` if it fails for the same reason, or for a clearer one.
  bool Try(const CaseId& candidate) {
    std::optional<Finding> found = Judged(candidate);
    if (!found || (found->diagnosis.hint_id != finding_.diagnosis.hint_id &&
                   !IsClearer(candidate, found->diagnosis))) {
      return false;
    }
    best_ = candidate;
    finding_ = std::move(*found);
    return true;
  }

  const CaseGenerator& generate_;
  const CaseJudge& judge_;
  CaseId best_;
  Finding finding_;
  int64_t work_left_ = kWorkBudget;
};

}  // namespace

Finding Shrink(const CaseGenerator& generate, const CaseId& id, const Finding& finding,
               const CaseJudge& judge) {
  return Shrinker(generate, id, finding, judge).Run();
}

}  // namespace tuff::grading
