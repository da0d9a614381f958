#pragma once

#include "sql/definitions.h"

namespace tuff {

/// Whether `name` is free for a new table, index or view. If it is not, throws SqlError unless
/// `may_exist`.
bool IsNameFree(const Definitions& definitions, const ast::Name& name, bool may_exist);

/// A free name for an index that was given none, such as `table_column_suffix`.
std::string InventIndexName(const Definitions& definitions, const std::string& table,
                            const std::vector<ast::Name>& columns, std::string_view suffix);

}  // namespace tuff
