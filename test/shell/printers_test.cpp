#include <gmock/gmock.h>

#include <limits>
#include <sstream>

#include "shell/json_printer.h"
#include "shell/table_printer.h"
#include "shell/terminal_text.h"
#include "support/rows.h"

namespace tuff::shell {
namespace {

TEST(TerminalTextTest, WidthIsInColumns) {
  EXPECT_EQ(DisplayWidth("日本"), 4U);
  EXPECT_EQ(DisplayWidth("e\u0301"), 1U);
}

TEST(TerminalTextTest, AnEmojiIsTwoColumnsHoweverItIsMade) {
  for (const char* emoji : {"😀", "\u2764\uFE0F", "👍🏽", "👩\u200D🔬", "🇳🇿"}) {
    EXPECT_EQ(DisplayWidth(emoji), 2U) << emoji;
  }
}

TEST(TerminalTextTest, ControlCharactersAreEscaped) {
  EXPECT_EQ(EscapeControls("a\n\t\x1b[2J\u009B\u2028"), R"(a\n\t\x1b[2J\x9b\u2028)");
}

class TablePrinterTest : public testing::Test {
 protected:
  TablePrinterTest() { printer_.Begin({{"name", Type::Text()}, {"n", Type::Integer()}}); }

  std::ostringstream output_;
  TablePrinter printer_{&output_, false};
};

TEST_F(TablePrinterTest, ColumnsAreAlignedByWidth) {
  printer_.Row({"日本語", 1});
  printer_.Row({nullptr, 100});
  printer_.End();
  EXPECT_EQ(output_.str(),
            " name   │   n\n"
            "────────┼─────\n"
            " 日本語 │   1\n"
            " NULL   │ 100\n"
            "(2 rows)\n");
}

TEST_F(TablePrinterTest, ALongValueIsShownWhole) {
  const std::string text(5000, 'x');
  printer_.Row({text, 1});
  printer_.End();
  EXPECT_THAT(output_.str(), testing::HasSubstr(text));
}

TEST_F(TablePrinterTest, ALongResultIsWrittenBeforeItEnds) {
  for (int i = 0; i < 2000; ++i) {
    printer_.Row({"a", i});
  }
  EXPECT_THAT(output_.str(), testing::HasSubstr("│ 999\n"));
}

class JsonPrinterTest : public testing::Test {
 protected:
  JsonPrinterTest() { printer_.Begin({{"x", Type::Text()}}); }

  std::ostringstream output_;
  JsonPrinter printer_{&output_};
};

TEST_F(JsonPrinterTest, ValuesAreJsonsOwnWhereItHasThem) {
  for (const Value& value :
       Tuple{nullptr, true, Dec("0.10"), 1e100, std::numeric_limits<double>::quiet_NaN(),
             Day("2024-02-29"), "\"é\\\n\x01"}) {
    printer_.Row({value});
  }
  printer_.End();
  EXPECT_EQ(output_.str(), R"({"columns":["x"],"rows":[[null],[true],[0.10],[1e+100],["NaN"],)"
                           R"(["2024-02-29"],["\"é\\\n\u0001"]]})"
                           "\n");
}

TEST_F(JsonPrinterTest, AnErrorReplacesAShortStart) {
  printer_.Row({"a"});
  printer_.Abandon("no");
  EXPECT_EQ(output_.str(), "{\"error\":\"no\"}\n");
}

TEST_F(JsonPrinterTest, AnErrorClosesALongStart) {
  printer_.Row({std::string(size_t{1} << 20, 'a')});
  printer_.Row({"b"});
  printer_.Abandon("no");
  EXPECT_TRUE(output_.str().ends_with("a\"],[\"b\"]],\"error\":\"no\"}\n"));
}

}  // namespace
}  // namespace tuff::shell
