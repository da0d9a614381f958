#pragma once

#include <initializer_list>
#include <memory>
#include <string>
#include <vector>

#include "type/tuple.h"
#include "type/type.h"

namespace tuff {

struct Column {
  std::string name;
  Type type;
  bool nullable = true;

  /// `value` as this column stores it. Throws, naming the column, if it is of an incompatible
  /// type, does not fit, or is a NULL that the column does not allow.
  Value Convert(const Value& value) const;

  bool operator==(const Column&) const = default;
};

/// The columns of a table or of an operator's output. It never changes, and copies share the list.
///
///   Schema schema{{"id", Type::Integer()}, {"name", Type::Varchar(40)}};
class Schema {
 public:
  Schema() : Schema(std::vector<Column>()) {}
  Schema(std::initializer_list<Column> columns) : Schema(std::vector<Column>(columns)) {}
  explicit Schema(std::vector<Column> columns);

  size_t Size() const { return columns_->size(); }

  /// The column at a position. Throws if there is none.
  const Column& operator[](size_t position) const;

  auto begin() const { return columns_->begin(); }
  auto end() const { return columns_->end(); }

  /// The position of the first column with this name. Throws kNotFound, listing the names.
  size_t PositionOf(std::string_view name) const;

  /// Whether `row` has one value for each column, each NULL or of exactly that column's type.
  bool Describes(const Tuple& row) const;

  /// `row` with each value converted by its column. Throws as Column::Convert does, and if the
  /// number of values is wrong.
  Tuple Convert(const Tuple& row) const;

  /// Like `(id INTEGER NOT NULL, name VARCHAR(40))`.
  std::string ToString() const;

  bool operator==(const Schema& other) const { return *columns_ == *other.columns_; }

 private:
  std::shared_ptr<const std::vector<Column>> columns_;
};

}  // namespace tuff
