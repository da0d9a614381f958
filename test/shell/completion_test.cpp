#include "shell/completion.h"

#include <gmock/gmock.h>

namespace tuff::shell {
namespace {

Completion CompleteInSchool(std::string_view line) {
  return Complete(
      line, {{"students", false, {{"name", Type::Text()}, {"Start Date", Type::Date()}}, {}, {}},
             {"studios", false, {{"number", Type::Integer()}}, {}, {}}});
}

TEST(CompletionTest, KeywordsTakeTheCaseThatWasTyped) {
  EXPECT_THAT(CompleteInSchool("sel").words, testing::ElementsAre("select"));
  EXPECT_THAT(CompleteInSchool("SEL").words, testing::ElementsAre("SELECT"));
}

TEST(CompletionTest, OnlyTablesFollowFrom) {
  const Completion completion = CompleteInSchool("SELECT * FROM s");
  EXPECT_THAT(completion.words, testing::ElementsAre("students", "studios"));
  EXPECT_EQ(completion.CommonStart(), "stud");
  EXPECT_EQ(completion.typed, 1U);
}

TEST(CompletionTest, OnlyItsColumnsFollowATable) {
  EXPECT_THAT(CompleteInSchool("SELECT studios.n").words, testing::ElementsAre("number"));
}

TEST(CompletionTest, ANameIsQuotedIfItMustBe) {
  EXPECT_THAT(CompleteInSchool("SELECT sta").words, testing::ElementsAre("\"Start Date\""));
}

TEST(CompletionTest, MetaCommandsFollowABackslash) {
  EXPECT_THAT(CompleteInSchool("\\ti").words, testing::ElementsAre("\\timing"));
}

}  // namespace
}  // namespace tuff::shell
