#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "common/ids.h"
#include "type/tuple.h"

namespace tuff {

using Rows = std::vector<Tuple>;

inline Value Dec(std::string_view text) { return Decimal::Parse(text); }
inline Value Day(std::string_view text) { return Date::Parse(text); }
inline Value Moment(std::string_view text) { return Timestamp::Parse(text); }

/// Like "INTEGER 1". Unlike `==` on values, it tells 1 from 1.0.
std::string Typed(const Value& value);

/// Orders rows of one schema, column by column, with NULLs last.
int CompareRows(const Tuple& a, const Tuple& b);
Rows Sorted(Rows rows);

// How GoogleTest shows these.
inline void PrintTo(const Value& value, std::ostream* out) { *out << value.ToSql(); }
inline void PrintTo(const Tuple& row, std::ostream* out) { *out << row.ToString(); }
inline void PrintTo(const RID& rid, std::ostream* out) { *out << rid.ToString(); }

}  // namespace tuff
