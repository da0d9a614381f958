#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grading/harness/case.h"
#include "grading/harness/random/choices.h"

namespace tuff::grading {

using CaseGenerator = std::function<Case(Choices&)>;

/// Names one case of a test exactly, so that it can be shrunk and replayed.
struct CaseId {
  explicit CaseId(int check) : check(check) {}

  /// Reads what ToString writes. Throws a BadCase finding on anything else.
  static CaseId Parse(const std::string& token);

  /// Such as `1_c3.0.2_r0-4.7_r`: check 1, choices 3 0 2, rows 0 to 4 and 7 of the first table,
  /// and none of the second.
  std::string ToString() const;

  Case Realise(const CaseGenerator& generate) const;

  /// The same case, without the rows and tables in `kept_rows` that it does not have.
  CaseId Trimmed(const CaseGenerator& generate) const;

  /// Which of the test's checks, from 1.
  int check;
  /// The choices are drawn from this seed or, without one, read from `choices`.
  std::optional<uint64_t> seed;
  std::vector<uint32_t> choices;
  /// For each table, the rows that are kept. If this is empty, all are.
  std::vector<std::vector<uint32_t>> kept_rows;
};

}  // namespace tuff::grading
