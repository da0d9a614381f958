#include "sql/sql_error.h"

#include "support/errors.h"

namespace tuff {
namespace {

/// The excerpt for an error at the first `mark` in `text`.
std::string ExcerptAt(std::string_view text, std::string_view mark) {
  return SqlError(ErrorCode::kSyntax, text.find(mark), "bad").WithExcerpt(text).what();
}

TEST(SqlError, ShowsTheLineWithACaret) {
  EXPECT_EQ(ExcerptAt("SELECT a,\n  nme\nFROM t", "nme"), "bad\nLINE 2:   nme\n          ^");
}

TEST(SqlError, CountsEachKindOfLineEndOnce) {
  EXPECT_EQ(ExcerptAt("a\r\nb\rc\nd x\r\ne", "x"), "bad\nLINE 4: d x\n          ^");
}

TEST(SqlError, ShowsTabsAndControlCharactersAsSpaces) {
  EXPECT_EQ(ExcerptAt("\t\x1B x", "x"), "bad\nLINE 1:    x\n           ^");
}

TEST(SqlError, PlacesTheCaretByColumnsAndNotBytes) {
  EXPECT_EQ(ExcerptAt("\uFEFFé日本 x", "x"), "bad\nLINE 1: é日本 x\n              ^");
}

TEST(SqlError, ReplacesInvalidUtf8) {
  EXPECT_EQ(ExcerptAt("\xFF x", "x"), "bad\nLINE 1: \uFFFD x\n          ^");
}

TEST(SqlError, CutsALongLineAroundThePlace) {
  EXPECT_EQ(ExcerptAt(std::string(5000, 'a') + "x" + std::string(5000, 'b'), "x"),
            "bad\nLINE 1: ..." + std::string(60, 'a') + "x" + std::string(39, 'b') + "...\n" +
                std::string(71, ' ') + "^");
}

TEST(SqlError, PointsAtTheEndIfThePositionIsPastIt) {
  EXPECT_EQ(ExcerptAt("ab", "absent"), "bad\nLINE 1: ab\n          ^");
}

TEST(Suggestion, NamesTheNearest) {
  EXPECT_EQ(Suggestion("nme", {"id", "name"}), "; did you mean \"name\"?");
  EXPECT_EQ(Suggestion("studnets", {"student", "students"}), "; did you mean \"students\"?");
  EXPECT_EQ(Suggestion("id", {"ID"}), "; did you mean \"ID\"?");
}

TEST(Suggestion, IsEmptyIfNothingIsNear) {
  EXPECT_EQ(Suggestion("grade", {"name", "age"}), "");
  EXPECT_EQ(Suggestion("a", {"b"}), "");
  EXPECT_EQ(Suggestion("name", {}), "");
}

}  // namespace
}  // namespace tuff
