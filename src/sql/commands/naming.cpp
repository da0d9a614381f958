#include "sql/commands/naming.h"

#include "common/text.h"
#include "sql/sql_error.h"

namespace tuff {

bool IsNameFree(const Definitions& definitions, const ast::Name& name, bool may_exist) {
  const std::optional<ast::ObjectKind> kind = definitions.KindOf(name.text);
  if (kind && !may_exist) {
    throw SqlError(ErrorCode::kAlreadyExists, name.position, "{} \"{}\" already exists",
                   ToString(*kind), name.text);
  }
  return !kind;
}

std::string InventIndexName(const Definitions& definitions, const std::string& table,
                            const std::vector<ast::Name>& columns, std::string_view suffix) {
  constexpr size_t kLongestStem = 56;  // In characters, of up to four bytes.
  const auto part = [](const ast::Name& column) { return "_" + column.text; };
  const std::string stem = Abbreviate(table + Join(columns, part, ""), kLongestStem);
  std::string name = fmt::format("{}_{}", stem, suffix);
  for (int number = 1; definitions.KindOf(name); ++number) {
    name = fmt::format("{}_{}{}", stem, suffix, number);
  }
  return name;
}

}  // namespace tuff
