#pragma once

// What the parser accepts at most; past these it throws kLimitExceeded. Every later stage recurses
// over the tree, so the limits on nesting are what keeps them all within an 8 MB stack.

#include <cstddef>

namespace tuff {

inline constexpr size_t kMaxStatementBytes = size_t{64} << 20;
/// Bounds the tree's memory, which for `1,1,1` is a hundred times that of the text.
inline constexpr size_t kMaxTokens = 10'000'000;

/// Operators, joins and queries within each other, all counted together. A chain of AND or of OR,
/// an IN list, the rows of VALUES and a run of one set operator are flat, and count once.
inline constexpr size_t kMaxTreeHeight = 1900;
inline constexpr size_t kMaxNestedBrackets = 500;
inline constexpr size_t kMaxNestedCases = 500;
/// Queries in brackets, within each other.
inline constexpr size_t kMaxNestedQueries = 64;

inline constexpr size_t kMaxTablesInFrom = 128;
inline constexpr size_t kMaxParameters = 65'535;
inline constexpr size_t kMaxNameBytes = 255;

}  // namespace tuff
