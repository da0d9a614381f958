#pragma once

// The DEFAULTs and CHECKs of tables.

#include "sql/binder/bind_context.h"
#include "sql/definitions.h"

namespace tuff {

/// These store those of a new table. They throw SqlError if one could not be evaluated later.
void AddDefaults(const ast::CreateTable& create, const TableInfo& table,
                 const Definitions& definitions, BindContext* context);
void AddChecks(const ast::CreateTable& create, const TableInfo& table,
               const Definitions& definitions, const BindContext& context);

/// Has each table's heap enforce its CHECKs. Call it once, when the database is opened.
void EnforceStoredChecks(BindContext* context);

}  // namespace tuff
