#include "type/schema.h"

#include <algorithm>

#include "common/error.h"
#include "common/text.h"
#include "type/cast.h"

namespace tuff {

Value Column::Convert(const Value& value) const {
  if (value.IsNull() && !nullable) {
    throw Error(ErrorCode::kNullNotAllowed, "column \"{}\" does not allow NULL", name);
  }
  if (!AreCompatible(value.GetTypeId(), type.id)) {
    throw Error(ErrorCode::kTypeMismatch, "column \"{}\" is {}, but {} is {}", name,
                type.ToString(), Abbreviate(value.ToSql()), ToString(value.GetTypeId()));
  }
  try {
    return Cast(value, type);
  } catch (const Error& error) {
    throw Error(error.GetCode(), "column \"{}\": {}", name, error.what());
  }
}

Schema::Schema(std::vector<Column> columns)
    : columns_(std::make_shared<const std::vector<Column>>(std::move(columns))) {}

const Column& Schema::operator[](size_t position) const {
  if (position >= Size()) {
    throw Error(ErrorCode::kInvalidArgument, "the schema {} has no column at position {}",
                ToString(), position);
  }
  return (*columns_)[position];
}

size_t Schema::PositionOf(std::string_view name) const {
  const auto found = std::find_if(begin(), end(), [&](const Column& c) { return c.name == name; });
  if (found == end()) {
    throw Error(ErrorCode::kNotFound, "there is no column \"{}\"; the columns are {}", name,
                Join(*this, [](const Column& column) { return column.name; }));
  }
  return found - begin();
}

bool Schema::Describes(const Tuple& row) const {
  return std::equal(begin(), end(), row.begin(), row.end(),
                    [](const Column& column, const Value& value) {
                      return value.IsNull() ? column.nullable : HasType(value, column.type);
                    });
}

Tuple Schema::Convert(const Tuple& row) const {
  if (row.Size() != Size()) {
    throw Error(ErrorCode::kInvalidArgument, "{} has {} values, but {} needs {}", row.ToString(),
                row.Size(), ToString(), Size());
  }
  Tuple converted;
  converted.Resize(Size());
  for (size_t i = 0; i < Size(); ++i) {
    converted[i] = (*columns_)[i].Convert(row[i]);
  }
  return converted;
}

std::string Schema::ToString() const {
  return fmt::format("({})", Join(*this, [](const Column& column) {
                       return fmt::format("{} {}{}", column.name, column.type.ToString(),
                                          column.nullable ? "" : " NOT NULL");
                     }));
}

}  // namespace tuff
