#pragma once

#include "catalog/catalog.h"
#include "database/connection.h"

namespace tuff {

/// Every table and view, in order of name.
std::vector<RelationDescription> DescribeRelations(Catalog* catalog, Transaction* txn);

}  // namespace tuff
