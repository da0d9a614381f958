#include <algorithm>

#include "sql/parser/grammar.h"
#include "sql/parser/limits.h"

namespace tuff::grammar {
namespace {

constexpr std::string_view kTreeLevels = "operators, joins and queries";

// The height of the highest node in anything that a node can hold.

uint32_t HeightOf(const ast::Expr& expr) { return expr.depth; }
uint32_t HeightOf(const ast::TableRef& table) { return table.depth; }
uint32_t HeightOf(const ast::QueryRef& query) { return query == nullptr ? 0 : query->depth; }
uint32_t HeightOf(const std::optional<ast::Expr>& expr) { return expr ? expr->depth : 0; }
uint32_t HeightOf(const ast::SelectItem& item) { return item.value.depth; }
uint32_t HeightOf(const ast::OrderItem& item) { return item.value.depth; }
uint32_t HeightOf(const ast::CommonTable& table) { return table.query->depth; }

template <typename Item>
uint32_t HeightOf(const std::vector<Item>& items) {
  uint32_t height = 0;
  for (const Item& item : items) {
    height = std::max(height, HeightOf(item));
  }
  return height;
}

uint32_t HeightOf(const ast::Values& values) { return HeightOf(values.rows); }
uint32_t HeightOf(const ast::SetOperation& operation) { return HeightOf(operation.inputs); }
uint32_t HeightOf(const ast::Select& select) {
  return std::max({HeightOf(select.items), HeightOf(select.from), HeightOf(select.where),
                   HeightOf(select.group_by), HeightOf(select.having)});
}

uint32_t HeightAbove(std::initializer_list<uint32_t> children, size_t position) {
  const uint32_t height = std::max(children) + 1;
  CheckNesting(height, kMaxTreeHeight, kTreeLevels, position);
  return height;
}

}  // namespace

void Measure(ast::Expr* expr) {
  expr->depth = HeightAbove({HeightOf(expr->operands), HeightOf(expr->query)}, expr->position);
}

void Measure(ast::TableRef* table) {
  table->depth = HeightAbove({HeightOf(table->query), HeightOf(table->sides), HeightOf(table->on)},
                             table->position);
}

void Measure(ast::Query* query) {
  const uint32_t body = std::visit([](const auto& held) { return HeightOf(held); }, query->body);
  query->depth = HeightAbove({HeightOf(query->with), body, HeightOf(query->order_by),
                              HeightOf(query->limit), HeightOf(query->offset)},
                             query->position);
}

Nesting Descend(TokenStream* tokens) {
  return {&tokens->GetDepths()->tree, kMaxTreeHeight, kTreeLevels, tokens->Position()};
}

}  // namespace tuff::grammar
