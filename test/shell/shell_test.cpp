#include "shell/shell.h"

#include <gmock/gmock.h>

#include <sstream>

namespace tuff::shell {
namespace {

class ShellTest : public testing::Test {
 protected:
  Shell::Outcome Enter(std::string text) { return shell_.Run({std::move(text)}, ""); }

  std::ostringstream output_;
  std::ostringstream messages_;
  Shell shell_{Database(), {.format = Format::kCsv}, &output_, &messages_};
};

TEST_F(ShellTest, AStubIsExplainedByItsTaskAndFile) {
  const NotImplemented stub("limit", "project/src/execution/limit_executor.cpp", 12);
  EXPECT_THAT(ExplainFailure(stub), testing::HasSubstr("see src/execution/limit_executor.cpp:12"));
  EXPECT_THAT(ExplainFailure(stub), testing::HasSubstr("make check-tests TASK=limit"));
  EXPECT_THAT(ExplainFailure(NotImplemented("catalog of assignment executors")),
              testing::HasSubstr("`make check-tests TASK=catalog ASSIGNMENT=executors`"));
}

TEST_F(ShellTest, AFailedQueryPrintsNoHeading) {
  EXPECT_EQ(Enter("SELECT 1 / n FROM (SELECT 0 AS n) t"), Shell::Outcome::kFailed);
  EXPECT_EQ(output_.str(), "");
}

TEST_F(ShellTest, AnErrorCannotCommandTheTerminal) {
  Enter("SELECT CAST('\x1b[2J' AS INTEGER)");
  EXPECT_THAT(messages_.str(), testing::HasSubstr(R"('\x1b[2J')"));
}

TEST_F(ShellTest, TimingStaysOutOfTheResults) {
  Enter("\\timing on");
  Enter("SELECT 1 AS n");
  EXPECT_EQ(output_.str(), "n\n1\n");
  EXPECT_THAT(messages_.str(), testing::HasSubstr("Time: "));
}

TEST_F(ShellTest, DrawsAnIndexWithItsDeletedEntries) {
  Enter("CREATE TABLE t (n INT, s TEXT); CREATE INDEX \"By s\" ON t (s, n)");
  Enter("INSERT INTO t VALUES (-1, 'b'), (2, NULL), (3, 'a'); BEGIN; DELETE FROM t WHERE n = 3");
  Enter(R"(\btree "By s")");
  EXPECT_THAT(output_.str(), testing::HasSubstr("INDEX By s (s, n) of t: height 1, 1 page"));
  EXPECT_THAT(output_.str(),
              testing::HasSubstr("3 keys (1 unseen), 1% full: [('a', 3)] | ('b', -1) | (NULL, 2)"));
}

TEST_F(ShellTest, DrawsEveryKeyOfASmallIndexSoThatLongKeysDiffer) {
  for (const int padding : {0, 900}) {  // In one leaf, and in many.
    Enter("DROP TABLE IF EXISTS t; CREATE TABLE t (s TEXT PRIMARY KEY)");
    for (int n = 10; n < 42; ++n) {
      Enter(fmt::format("INSERT INTO t VALUES (REPEAT('<', {0}) || {1} || REPEAT('>', {0}) || '>')",
                        padding, n));
    }
    output_.str("");
    Enter("\\btree t_pkey");
    for (int n = 10; n < 42; ++n) {
      EXPECT_THAT(output_.str(), testing::HasSubstr(fmt::format("{}>", n)));
    }
    EXPECT_THAT(output_.str(), testing::Not(testing::HasSubstr(std::string(20, '<'))));
  }
}

TEST_F(ShellTest, AMistakeInTraceOrBtreeIsExplained) {
  Enter("CREATE TABLE t (n INT PRIMARY KEY)");
  for (const auto& [command, message] : {std::pair("\\btree", "name an index"),
                                         {"\\btree t_pky", "t_pkey"},
                                         {"\\btree t_pkey t.tuff", "must end in .html"},
                                         {"\\trace", "name the page"},
                                         {"\\trace a.html DELETE FROM t", "must end in .html"}}) {
    messages_.str("");
    EXPECT_EQ(Enter(command), Shell::Outcome::kFailed);
    EXPECT_THAT(messages_.str(), testing::HasSubstr(message));
  }
}

TEST_F(ShellTest, TheSampleIsNotLoadedInsideATransaction) {
  Enter("BEGIN");
  EXPECT_EQ(Enter("\\sample"), Shell::Outcome::kFailed);
}

}  // namespace
}  // namespace tuff::shell
