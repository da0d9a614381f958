#pragma once

#include <string>
#include <vector>

#include "execution/expressions/expression_list.h"

namespace tuff::grading {

/// The SQL that stands for each column of a row.
using SqlColumns = std::vector<std::string>;

/// `expression` in SQLite's dialect, reading its one or two rows from `first` and `second`.
std::string ToSql(const AbstractExpression& expression, const SqlColumns& first,
                  const SqlColumns& second = {});
SqlColumns ToSql(const ExpressionList& list, const SqlColumns& first,
                 const SqlColumns& second = {});

/// `name` as an identifier, in quotes only if it needs them.
std::string SqlName(const std::string& name);

}  // namespace tuff::grading
