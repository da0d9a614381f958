#include "execution/expressions/expression_list.h"

#include "common/assert.h"
#include "common/error.h"

namespace tuff {

ExpressionList::ExpressionList(const std::vector<NamedExpression>& columns) {
  std::vector<Column> described;
  for (const auto& [name, expression] : columns) {
    if (expression == nullptr) {
      throw Error(ErrorCode::kInvalidArgument, "column \"{}\" has no expression", name);
    }
    expressions_.push_back(expression);
    readers_.emplace_back(*expression);
    described.push_back({name, expression->GetType()});
  }
  schema_ = Schema(std::move(described));
}

ExpressionList ExpressionList::Of(const std::vector<ExpressionRef>& expressions) {
  std::vector<NamedExpression> columns;
  columns.reserve(expressions.size());
  for (const ExpressionRef& expression : expressions) {
    columns.push_back({expression != nullptr ? expression->ToString() : "", expression});
  }
  return ExpressionList(columns);
}

std::vector<NamedExpression> ExpressionList::GetColumns() const {
  std::vector<NamedExpression> columns;
  columns.reserve(Size());
  for (size_t i = 0; i < Size(); ++i) {
    columns.push_back({schema_[i].name, expressions_[i]});
  }
  return columns;
}

std::string ExpressionList::ToString() const {
  std::string list;
  for (size_t i = 0; i < Size(); ++i) {
    const std::string text = expressions_[i]->ToString();
    const std::string& name = schema_[i].name;
    const bool is_own_name = text == name || text.ends_with("." + name);
    list += fmt::format("{}{}{}", i == 0 ? "" : ", ", text, is_own_name ? "" : " AS " + name);
  }
  return list;
}

void ExpressionList::Compute(const ExpressionInput& input, Tuple* result) const {
  TUFF_ASSERT(result != nullptr, "the caller supplies a Tuple for the result");
  if (result == input.first || result == input.second) [[unlikely]] {
    ComputeOverInput(input, result);
    return;
  }
  result->Resize(readers_.size());
  Value* value = readers_.empty() ? nullptr : &(*result)[0];
  for (const OperandReader& reader : readers_) {
    reader.ReadInto(input, value++);
  }
}

// Writing in place would change what the later expressions read.
void ExpressionList::ComputeOverInput(const ExpressionInput& input, Tuple* result) const {
  Tuple separate;
  Compute(input, &separate);
  *result = std::move(separate);
}

}  // namespace tuff
