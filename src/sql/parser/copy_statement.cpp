// COPY's syntax. Which options there are, and what they mean, is up to sql/copy/.

#include "sql/parser/grammar.h"

namespace tuff::grammar {
namespace {

constexpr Unsupported kUnsupportedCopyFiles[] = {
    {"STDIN", "COPY FROM STDIN"}, {"STDOUT", "COPY TO STDOUT"}, {"PROGRAM", "COPY with PROGRAM"}};

/// `name [value]`
ast::CopyOption ParseCopyOption(TokenStream* tokens) {
  ast::CopyOption option{tokens->ExpectLabel("an option such as FORMAT"), std::nullopt};
  tokens->RefuseIf(tokens->AtAny({"(", "*"}),
                   "COPY options for chosen columns, such as FORCE_QUOTE and FORCE_NULL");
  const TokenKind kind = tokens->Peek().kind;
  if (kind != TokenKind::kSymbol && kind != TokenKind::kEnd && kind != TokenKind::kParameter) {
    option.value = tokens->Advance().Contents();
  }
  return option;
}

/// One option of the older form, which has no brackets or commas, if one is next.
std::optional<ast::CopyOption> AcceptOlderCopyOption(TokenStream* tokens) {
  const Token& word = tokens->Peek();
  tokens->RefuseIf(word.Is("FORCE"), "FORCE QUOTE and FORCE NULL");
  if (tokens->Accept("CSV") || tokens->Accept("BINARY")) {
    return ast::CopyOption{{"format", word.position}, word.Contents()};
  }
  if (tokens->Accept("HEADER") || tokens->Accept("FREEZE")) {
    return ast::CopyOption{{word.Contents(), word.position}, std::nullopt};
  }
  for (const std::string_view name : {"DELIMITER", "NULL", "QUOTE", "ESCAPE", "ENCODING"}) {
    if (tokens->Accept(name)) {
      tokens->Accept("AS");
      return ast::CopyOption{{word.Contents(), word.position}, tokens->ExpectString("a value")};
    }
  }
  return std::nullopt;
}

}  // namespace

ast::Copy ParseCopy(TokenStream* tokens) {
  ast::Copy copy;
  tokens->RefuseIf(tokens->At("BINARY"), "COPY BINARY");
  if (tokens->At("(")) {
    copy.query = ParseBracketedQuery(tokens);
  } else {
    copy.table = ParseObjectName(tokens);
    copy.columns = ParseOptionalColumnList(tokens);
  }
  copy.to_file = tokens->Accept("TO");
  if (!copy.to_file && (copy.query != nullptr || !tokens->Accept("FROM"))) {
    tokens->Fail(copy.query != nullptr ? "TO" : "FROM or TO");
  }
  tokens->RefuseAny(kUnsupportedCopyFiles);
  copy.path.position = tokens->Position();
  copy.path.text = tokens->ExpectString("a file's name");

  tokens->Accept("WITH");
  if (tokens->Accept("(")) {
    copy.options = ParseList(tokens, ParseCopyOption);
    CloseList(tokens);
  } else {
    while (std::optional<ast::CopyOption> option = AcceptOlderCopyOption(tokens)) {
      copy.options.push_back(std::move(*option));
    }
  }
  tokens->RefuseIf(tokens->At("WHERE"), "COPY ... WHERE");
  return copy;
}

}  // namespace tuff::grammar
