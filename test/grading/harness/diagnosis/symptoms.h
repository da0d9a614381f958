#pragma once

#include "common/function_ref.h"
#include "grading/harness/oracle/oracle.h"

namespace tuff::grading {

using CandidateTest = FunctionRef<bool(const Candidate&)>;

/// A wrong result, with the rows that the operator had to choose from. `expected` and `actual` must
/// outlive it.
class Symptoms {
 public:
  Symptoms(std::vector<Candidate> candidates, const Rows& expected, const Rows& actual)
      : candidates_(std::move(candidates)),
        expected_(expected),
        actual_(actual),
        diff_(Diff(expected, actual)) {}

  const std::vector<Candidate>& Candidates() const { return candidates_; }
  const Rows& Expected() const { return expected_; }
  const Rows& Actual() const { return actual_; }
  const RowDiff& GetDiff() const { return diff_; }

  /// `keep` sees the candidates in order, so it may remember those before.
  Rows Select(CandidateTest keep) const {
    Rows rows;
    for (const Candidate& candidate : candidates_) {
      if (keep(candidate)) {
        rows.push_back(candidate.row);
      }
    }
    return rows;
  }

  /// Whether the result is what keeping just these candidates gives, in any order.
  bool Kept(CandidateTest keep) const { return Diff(Select(keep), actual_).IsEmpty(); }

  /// Whether it has just those of the right rows that pass `keep`.
  bool KeptOfRight(CandidateTest keep) const {
    return Kept([&](const Candidate& c) { return c.in_range && c.verdict.IsTrue() && keep(c); });
  }

  /// Whether all that is wrong is some extra rows from among these candidates.
  bool OnlyAdded(CandidateTest source) const {
    return diff_.missing.empty() && IsSubset(diff_.extra, Select(source));
  }

 private:
  std::vector<Candidate> candidates_;
  const Rows& expected_;
  const Rows& actual_;
  RowDiff diff_;
};

}  // namespace tuff::grading
