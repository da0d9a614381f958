#pragma once

#include <string>
#include <vector>

#include "sql/binder/coercion.h"

namespace tuff {

/// A call of the scalar function `name`, with its arguments converted as it needs. The operators
/// "||", "^", "like" and "ilike" are functions too; the last two take an optional escape character.
///
/// Throws kNotFound, suggesting a near name; kNotSupported for a function that PostgreSQL has and
/// Tuff lacks; and kTypeMismatch if it does not take these arguments.
ExpressionRef BindFunction(const std::string& name, const std::vector<Operand>& arguments);

}  // namespace tuff
