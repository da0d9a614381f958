#include "sql/parser/statement_splitter.h"

#include <gtest/gtest.h>

namespace tuff {
namespace {

/// Feeds `text` one byte at a time, and returns it with "|" after each statement.
std::string MarkStatementEnds(std::string_view text) {
  StatementSplitter splitter;
  std::string marked;
  for (const char c : text) {
    splitter.Append({&c, 1});
    if (const std::optional<std::string> statement = splitter.TakeStatement()) {
      marked += *statement + "|";
    }
  }
  return marked + splitter.TakeRest();
}

bool LeavesPartial(std::string_view text) {
  StatementSplitter splitter;
  splitter.Append(text);
  while (splitter.TakeStatement()) {
  }
  return splitter.HasPartial();
}

TEST(StatementSplitter, CutsAfterEachSemicolon) {
  EXPECT_EQ(MarkStatementEnds("a; b-;;c/; d"), "a;| b-;|;|c/;| d");
}

TEST(StatementSplitter, IgnoresSemicolonsInQuotes) {
  EXPECT_EQ(MarkStatementEnds(R"('a;'';' "b;";'\';)"), R"('a;'';' "b;";|'\';|)");
  EXPECT_EQ(MarkStatementEnds(R"(E'\';''\';'; name'\';)"), R"(E'\';''\';';| name'\';|)");
  EXPECT_EQ(MarkStatementEnds("$$;$$; $a$;$$;$b$a$; $1; a$$;"),
            "$$;$$;| $a$;$$;$b$a$;| $1;| a$$;|");
}

TEST(StatementSplitter, IgnoresSemicolonsInComments) {
  EXPECT_EQ(MarkStatementEnds("--;'\n; /*/;/*;*/;*/;"), "--;'\n;| /*/;/*;*/;*/;|");
}

TEST(StatementSplitter, HasNothingPartialAfterSpaceAndComments) {
  for (const char* text : {"", "a; \n", "a; -- b", "/* a */", "\uFEFF-- a"}) {
    EXPECT_FALSE(LeavesPartial(text)) << text;
  }
}

TEST(StatementSplitter, HasAPartialAfterAnythingElse) {
  for (const char* text : {"a", "a; b -- c", "-", "- ", "/* a", "'a;"}) {
    EXPECT_TRUE(LeavesPartial(text)) << text;
  }
}

TEST(StatementSplitter, StartsAfreshAfterTheRestIsTaken) {
  StatementSplitter splitter;
  splitter.Append("a; 'b");
  EXPECT_EQ(splitter.TakeRest(), "a; 'b");
  splitter.Append("c;");
  EXPECT_EQ(splitter.TakeStatement(), "c;");
}

}  // namespace
}  // namespace tuff
