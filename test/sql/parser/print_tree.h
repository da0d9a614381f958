#pragma once

// Syntax trees as text with every bracket in place, so that a test can state a whole tree.

#include <string>

#include "sql/parser/ast.h"

namespace tuff {

/// Like `(+ a (* 2 b))`.
std::string PrintTree(const ast::Expr& expr);
/// Like `{select a from t where (= a 1)}`.
std::string PrintTree(const ast::QueryRef& query);
std::string PrintTree(const ast::Statement& statement);

}  // namespace tuff
