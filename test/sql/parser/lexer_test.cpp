#include "sql/parser/lexer.h"

#include "common/text.h"
#include "support/errors.h"

namespace tuff {
namespace {

/// Each token's kind and contents.
std::string Lexed(std::string_view text) {
  std::vector<Token> tokens = Tokenize(text);
  tokens.pop_back();
  const auto describe = [](const Token& token) {
    constexpr std::string_view kKinds[] = {
        "word:", "reserved:", "name:", "string:", "number:", "parameter:", ""};
    return std::string(kKinds[static_cast<int>(token.kind)]) + token.Contents();
  };
  return Join(tokens, describe, " ");
}

TEST(Lexer, TellsKeywordsFromNames) {
  EXPECT_EQ(Lexed(R"(Select Year, "From ""x""" größe a$1)"),
            R"(reserved:select word:year , name:From "x" word:größe word:a$1)");
}

TEST(Lexer, ReadsNumbers) {
  EXPECT_EQ(Lexed("12 .06 1. 1e3 2.5E-2-1"),
            "number:12 number:.06 number:1. number:1e3 number:2.5e-2 - number:1");
}

TEST(Lexer, TakesTheLongestSymbol) {
  EXPECT_EQ(Lexed("a<=-$1::b||?"), "word:a <= - parameter:$1 :: word:b || parameter:?");
}

TEST(Lexer, ReadsEveryKindOfString) {
  EXPECT_EQ(Lexed(R"('it''s' '' '\n' N'n')"), R"(string:it's string: string:\n string:n)");
  EXPECT_EQ(Lexed(R"(E'\x41\101\u00e9\'\\''\n')"), "string:AAé'\\'\n");
  EXPECT_EQ(Lexed("$$'a'$$ $x$ $$ $x$"), "string:'a' string: $$ ");
}

TEST(Lexer, JoinsStringsAcrossALineBreak) {
  EXPECT_EQ(Lexed("'a'\n 'b' 'c'"), "string:ab string:c");
}

TEST(Lexer, SkipsCommentsAndAByteOrderMark) {
  EXPECT_EQ(Lexed("\uFEFFa -- b\r c /* d /* e */ f */ g--"), "word:a word:c word:g");
}

TEST(Lexer, RefusesWhatIsLeftOpen) {
  EXPECT_ERROR(kSyntax, "string has no closing '", Lexed("'a"));
  EXPECT_ERROR(kSyntax, "string has no closing '", Lexed(R"(E'a\)"));
  EXPECT_ERROR(kSyntax, "no closing $x$", Lexed("$x$ a $$"));
  EXPECT_ERROR(kSyntax, "name has no closing", Lexed(R"("a)"));
  EXPECT_ERROR(kSyntax, "comment has no closing", Lexed("/* /* */"));
}

TEST(Lexer, RefusesMalformedTokens) {
  EXPECT_ERROR(kSyntax, R"("12abc" is neither a number nor a name)", Lexed("12abc"));
  EXPECT_ERROR(kSyntax, "a name cannot be empty", Lexed(R"("")"));
  EXPECT_ERROR(kSyntax, "a name is quoted with", Lexed("`a`"));
  EXPECT_ERROR(kSyntax, "unexpected character {", Lexed("{"));
  EXPECT_ERROR(kSyntax, "4 hex digits", Lexed(R"(E'\u12')"));
  EXPECT_ERROR(kSyntax, "invalid UTF-8", Lexed(R"(E'\xff')"));
}

TEST(Lexer, RefusesOtherEncodings) {
  EXPECT_ERROR(kSyntax, "not valid UTF-8 (byte 0xE9)", Lexed("'caf\xE9'"));
  EXPECT_ERROR(kSyntax, "not valid UTF-8 (byte 0x92)", Lexed("it\x92s"));
  EXPECT_ERROR(kSyntax, "UTF-16", Lexed({"a\0b\0", 4}));
}

TEST(Lexer, NamesWhatAWordProcessorPutIn) {
  EXPECT_ERROR(kSyntax, "a curly quote (U+2018)", Lexed("a = ‘b’"));
  EXPECT_ERROR(kSyntax, "a no-break space", Lexed("SELECT\u00A0a"));
  EXPECT_ERROR(kSyntax, "a typographic dash", Lexed("1–2"));
  EXPECT_EQ(Lexed("'‘b’'"), "string:‘b’");
}

}  // namespace
}  // namespace tuff
