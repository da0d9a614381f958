#include "shell/command_reader.h"

#include <gmock/gmock.h>

#include "common/format.h"

namespace tuff::shell {
namespace {

using testing::ElementsAre;

/// Each command as "line: text". The input arrives a byte at a time.
std::vector<std::string> CommandsOf(std::string_view input) {
  CommandReader reader;
  for (const char& c : input) {
    reader.Append({&c, 1});
  }
  reader.Finish();
  std::vector<std::string> commands;
  while (const std::optional<Command> command = reader.Take()) {
    commands.push_back(fmt::format("{}: {}", command->line, command->text));
  }
  return commands;
}

TEST(CommandReaderTest, AStatementIsReadyAtItsSemicolon) {
  CommandReader reader;
  reader.Append("SELECT ';'");
  EXPECT_FALSE(reader.Take());
  reader.Append(";");
  EXPECT_TRUE(reader.Take());
}

TEST(CommandReaderTest, AStatementStartsAtItsFirstToken) {
  EXPECT_THAT(CommandsOf("-- one\n/* two /* */\n*/ a;\n\nb\nc; d"),
              ElementsAre("3: a;", "5: b\nc;", "6: d"));
}

TEST(CommandReaderTest, EveryKindOfLineEndCountsOnce) {
  EXPECT_THAT(CommandsOf("a;\r\n\\d\r\nb;\rc;\nd;"),
              ElementsAre("1: a;", "2: \\d", "3: b;", "4: c;", "5: d;"));
}

TEST(CommandReaderTest, EmptyStatementsAndALastCommentAreDropped) {
  EXPECT_THAT(CommandsOf(";; a; ; -- end"), ElementsAre("1: a;"));
}

TEST(CommandReaderTest, AnOpenCommentIsLeftForTheParserToRefuse) {
  EXPECT_THAT(CommandsOf("a;\n/* b;"), ElementsAre("1: a;", "2: /* b;"));
}

TEST(CommandReaderTest, AMetaCommandEndsWithItsLine) {
  EXPECT_THAT(CommandsOf("  \\d it's\n\\q"), ElementsAre("1: \\d it's", "2: \\q"));
}

TEST(CommandReaderTest, ABackslashInAStatementOrCommentIsNoMetaCommand) {
  EXPECT_THAT(CommandsOf("-- \\q\n'a\n\\q';"), ElementsAre("2: 'a\n\\q';"));
}

}  // namespace
}  // namespace tuff::shell
