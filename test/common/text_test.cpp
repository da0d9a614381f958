#include "common/text.h"

#include <gtest/gtest.h>

#include <vector>

namespace tuff {
namespace {

TEST(Utf8, AcceptsTheFirstAndLastCharacterOfEachLength) {
  for (const char* text : {"", "\x7F", "\xC2\x80", "\xDF\xBF", "\xE0\xA0\x80", "\xEF\xBF\xBF",
                           "\xF0\x90\x80\x80", "\xF4\x8F\xBF\xBF"}) {
    EXPECT_TRUE(IsValidUtf8(text)) << testing::PrintToString(text);
  }
}

TEST(Utf8, RefusesIllFormedBytesAtEveryOffset) {
  for (const char* bad : {"\x80", "\xC0\xAF", "\xC3", "\xC3(", "\xE0\x9F\xBF", "\xED\xA0\x80",
                          "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80", "\xF8\x88\x80\x80\x80", "\xFF"}) {
    for (size_t offset = 0; offset <= 17; ++offset) {
      const std::string text = std::string(offset, 'a') + bad;
      EXPECT_FALSE(IsValidUtf8(text)) << testing::PrintToString(text);
      EXPECT_FALSE(IsValidUtf8(text + "and a tail")) << testing::PrintToString(text);
    }
  }
}

TEST(Utf8, CountsCharactersAndNotBytes) { EXPECT_EQ(CountCharacters("aé€🌋"), 4); }

TEST(Abbreviate, LeavesTextThatJustFits) { EXPECT_EQ(Abbreviate("ééééé", 5), "ééééé"); }

TEST(Abbreviate, CutsBetweenCharacters) { EXPECT_EQ(Abbreviate("éééééé", 5), "éé..."); }

TEST(Quote, DoublesTheQuoteCharacter) { EXPECT_EQ(Quote("it's \"x\"", '\''), "'it''s \"x\"'"); }

TEST(Trim, RemovesWhiteSpaceOnlyAtTheEnds) {
  EXPECT_EQ(Trim("\t a b \r\n"), "a b");
  EXPECT_EQ(Trim("  "), "");
}

TEST(ToLowerAscii, LeavesOtherCharacters) { EXPECT_EQ(ToLowerAscii("AZ@[É"), "az@[É"); }

TEST(Join, PutsTheSeparatorOnlyBetweenItems) {
  const auto describe = [](int n) { return std::to_string(n); };
  EXPECT_EQ(Join(std::vector{1, 2, 3}, describe), "1, 2, 3");
  EXPECT_EQ(Join(std::vector<int>{}, describe), "");
}

}  // namespace
}  // namespace tuff
