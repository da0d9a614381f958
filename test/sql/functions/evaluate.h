#pragma once

#include <string>
#include <string_view>

namespace tuff {

/// The type and value, as in "INTEGER 3", of an expression made of literals, casts, arithmetic and
/// calls. `opaque(x)` is x, but not a constant, as a column would be.
std::string EvaluateCall(std::string_view sql);

}  // namespace tuff
