#include "sql/functions/like_pattern.h"

#include "support/errors.h"

namespace tuff {
namespace {

/// The definition of LIKE, however slow.
bool LikeByDefinition(std::string_view text, std::string_view pattern) {
  if (pattern.starts_with('%') && LikeByDefinition(text, pattern.substr(1))) {
    return true;
  }
  if (text.empty() || pattern.empty()) {
    return text.empty() && pattern.empty();
  }
  return pattern[0] == '%' ? LikeByDefinition(text.substr(1), pattern)
                           : (pattern[0] == '_' || pattern[0] == text[0]) &&
                                 LikeByDefinition(text.substr(1), pattern.substr(1));
}

std::vector<std::string> AllWordsOf(std::string_view letters, size_t max_length) {
  std::vector<std::string> words = {""};
  for (size_t i = 0; words[i].size() < max_length; ++i) {
    for (const char letter : letters) {
      words.push_back(words[i] + letter);
    }
  }
  return words;
}

TEST(LikePattern, AgreesWithTheDefinitionOnAllShortPatterns) {
  const std::vector<std::string> texts = AllWordsOf("ab", 5);
  for (const std::string& pattern : AllWordsOf("ab%_", 5)) {
    const LikePattern prepared(pattern, "", false);
    for (const std::string& text : texts) {
      ASSERT_EQ(prepared.Matches(text), LikeByDefinition(text, pattern)) << text << " " << pattern;
    }
  }
}

TEST(LikePattern, TakesAnUnderscoreAsOneCharacter) {
  EXPECT_TRUE(LikePattern("_%_", "", false).Matches("日本"));
  EXPECT_FALSE(LikePattern("%__", "", false).Matches("日"));
}

TEST(LikePattern, DoesNotBacktrackOverPercentSigns) {
  EXPECT_FALSE(
      LikePattern("%a%a%a%a%a%a%a%a%a%a%a%a%b%", "", false).Matches(std::string(100'000, 'a')));
}

TEST(LikePattern, RefusesBadEscapes) {
  EXPECT_ERROR(kInvalidArgument, "cannot end with its escape", LikePattern("a#", "#", false));
  EXPECT_ERROR(kInvalidArgument, "one character", LikePattern("a", "##", false));
}

}  // namespace
}  // namespace tuff
