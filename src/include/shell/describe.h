#pragma once

// What `\d` shows. It is rows, so every format can print it.

#include <string>
#include <string_view>
#include <vector>

#include "database/connection.h"

namespace tuff::shell {

struct Listing {
  Schema schema;
  std::vector<Tuple> rows;
  std::vector<std::string> notes;  ///< Lines for a person, to go below the rows.
};

Listing ListRelations(const std::vector<RelationDescription>& relations);

/// The columns of the relation that SQL would take `name` for. Throws kNotFound if there is none.
Listing ListColumns(const std::vector<RelationDescription>& relations, std::string_view name);

}  // namespace tuff::shell
