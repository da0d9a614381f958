#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tuff {

/// A LIKE pattern, taken apart once to be matched many times.
///
/// Cut at each `%`, it is a list of segments of fixed length. The first must match at the start of
/// the text and the last at its end. Each of the others is best matched as early as it can be,
/// since that leaves the most for the rest; so no choice is ever undone, and the time is at worst
/// the product of the two lengths.
class LikePattern {
 public:
  /// `escape` is one character, or empty for none. Throws kInvalidArgument if it is longer, or if
  /// the pattern ends in it.
  LikePattern(std::string_view pattern, std::string_view escape, bool ignore_case);

  bool Matches(std::string_view text) const;

 private:
  /// Some `_` and then plain text.
  struct Piece {
    size_t wildcards = 0;
    std::string literal;
  };
  using Segment = std::vector<Piece>;

  // Each removes the match from `*text`. If it returns false, `*text` is of no more use.
  static bool TakeFromStart(const Segment& segment, std::string_view* text);
  static bool TakeFromEnd(const Segment& segment, std::string_view* text);
  static bool TakeThroughFirst(const Segment& segment, std::string_view* text);

  bool MatchesExactCase(std::string_view text) const;

  std::vector<Segment> segments_;  ///< At least one, and each has at least one piece.
  bool ignore_case_;
};

}  // namespace tuff
