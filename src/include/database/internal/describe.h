#pragma once

#include "catalog/catalog.h"
#include "database/connection.h"
#include "index/tree_sketch.h"

namespace tuff {

/// Every table and view, in order of name.
std::vector<RelationDescription> DescribeRelations(Catalog* catalog, Transaction* txn);

/// The index that SQL would take `name` for. Throws kNotFound if there is none.
TreeSketch SketchIndex(Catalog* catalog, Transaction* txn, std::string_view name);

}  // namespace tuff
