#pragma once

#include <string_view>
#include <vector>

#include "sql/parser/ast.h"

namespace tuff {

// These throw SqlError: kSyntax, kNotSupported for valid SQL that Tuff lacks, or kLimitExceeded
// (see limits.h). A literal or type that is wrong in itself, such as DATE 'soon', has the code that
// converting it gives, and an unknown type kNotFound.

/// The statements of `text`, which are separated by semicolons. There may be none.
std::vector<ast::Statement> ParseStatements(std::string_view text);

/// For the text of an ast::Stored.
ast::Expr ParseExpression(std::string_view text);
ast::QueryRef ParseQuery(std::string_view text);

}  // namespace tuff
