#pragma once

// The statements that are carried out directly, with no plan. Each must be called inside a
// Statement, which makes it atomic, and throws SqlError where a place in the text is to blame.

#include "execution/executor_context.h"
#include "execution/optimizer/statistics.h"
#include "sql/binder/bind_context.h"
#include "sql/copy/copy.h"
#include "sql/parser/ast.h"

namespace tuff {

/// Returns the table, or null if IF NOT EXISTS has left things as they were. With AS, it has the
/// query's columns and is still empty.
const TableInfo* CreateTable(const ast::CreateTable& create, BindContext* context);
void CreateIndex(const ast::CreateIndex& create, BindContext* context);
void CreateView(const ast::CreateView& create, BindContext* context);
void Drop(const ast::Drop& drop, BindContext* context);

/// Stores what it finds, and puts it in `*statistics` too.
void Analyze(const ast::Analyze& analyze, BindContext* context, Statistics* statistics);

/// Has an Insert executor store the rows of the file, and returns their number.
int64_t CopyIntoTable(const ast::Copy& copy, BindContext* context, ExecutorContext execution,
                      FunctionRef<void(const CopyProgress&)> report);

}  // namespace tuff
