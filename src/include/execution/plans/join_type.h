#pragma once

#include <string_view>

namespace tuff {

/// Which rows a join emits. The outer side is the left.
enum class JoinType {
  kInner,  ///< The pairs that match.
  kLeft,   ///< Those, and each outer row that has no match, paired with NULLs.
  kRight,  ///< The pairs that match, and each inner row that has no match, paired with NULLs.
  kFull,   ///< Both kinds of unmatched row.
  kSemi,   ///< Each outer row that has a match, once.
  kAnti,   ///< Each outer row that has none.
};

constexpr bool KeepsUnmatchedOuter(JoinType type) {
  return type == JoinType::kLeft || type == JoinType::kFull || type == JoinType::kAnti;
}
constexpr bool KeepsUnmatchedInner(JoinType type) {
  return type == JoinType::kRight || type == JoinType::kFull;
}
/// Whether the output can have the inner side's columns.
constexpr bool EmitsPairs(JoinType type) {
  return type != JoinType::kSemi && type != JoinType::kAnti;
}

/// As it is printed after an operator's name: " LEFT", or nothing for an inner join.
constexpr std::string_view DescribeJoinType(JoinType type) {
  constexpr std::string_view kWords[] = {"", " LEFT", " RIGHT", " FULL", " SEMI", " ANTI"};
  return kWords[static_cast<int>(type)];
}

}  // namespace tuff
