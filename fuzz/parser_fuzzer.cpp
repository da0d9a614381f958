// Any bytes must give a tree or a SqlError, and the splitter must cut where the lexer sees `;`.

#include <cstdint>

#include "common/assert.h"
#include "common/text.h"
#include "sql/parser/lexer.h"
#include "sql/parser/parser.h"
#include "sql/parser/statement_splitter.h"
#include "sql/sql_error.h"

namespace tuff {
namespace {

void CheckSplitter(std::string_view text) {
  StatementSplitter splitter;
  splitter.Append(text);
  size_t end = 0;
  for (const Token& token : Tokenize(text)) {
    if (token.Is(";")) {
      end += splitter.TakeStatement().value_or("").size();
      TUFF_ASSERT(end == token.position + 1, "the splitter cut in the wrong place");
    }
  }
  TUFF_ASSERT(!splitter.TakeStatement(), "the splitter cut once too often");
}

void CheckParser(std::string_view text) {
  try {
    CheckSplitter(text);
    for (const ast::Statement& statement : ParseStatements(text)) {
      if (const auto* view = std::get_if<ast::CreateView>(&statement.body)) {
        TUFF_ASSERT(ParseQuery(view->query.text)->depth == view->query.tree->depth,
                    "a view's text gives another tree");
      }
    }
  } catch (const SqlError& error) {
    TUFF_ASSERT(error.GetPosition() <= text.size(), "an error points past the text");
    TUFF_ASSERT(IsValidUtf8(error.WithExcerpt(text).what()), "a message is not UTF-8");
  }
}

}  // namespace
}  // namespace tuff

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  tuff::CheckParser({reinterpret_cast<const char*>(data), size});
  return 0;
}
