#pragma once

// The syntax tree: a statement as it was written, before any name is looked up. Unquoted names have
// been folded to lower case. A `position` is a byte offset into the statement's text, for errors.

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "type/value.h"

namespace tuff::ast {

struct Query;
using QueryRef = std::shared_ptr<const Query>;

struct Name {
  std::string text;
  size_t position = 0;
};

enum class ExprKind {
  kConstant,     ///< `value`: a number, TRUE, FALSE, NULL, or a typed literal such as DATE '...'.
  kString,       ///< `value`: a quoted literal, which takes the type that its context needs.
  kParameter,    ///< `value`: the INTEGER n of `$n`, or of the n-th `?`.
  kColumn,       ///< `qualifier`.`name`; the qualifier may be empty.
  kStar,         ///< `*` or `qualifier.*`, in a SELECT list or in COUNT(*).
  kDefault,      ///< The keyword DEFAULT, in VALUES or SET.
  kUnary,        ///< `name` is "+" or "-". A minus before a number is part of the constant.
  kBinary,       ///< `name` is one of + - * / % ^ || = <> < <= > >=.
  kAnd,          ///< Two or more operands.
  kOr,           ///< Two or more operands.
  kNot,          ///< One operand.
  kIs,           ///< x IS [NOT] y, where y is the constant NULL, TRUE or FALSE.
  kIsDistinct,   ///< x IS [NOT] DISTINCT FROM y.
  kBetween,      ///< x [NOT] BETWEEN low AND high.
  kInList,       ///< x [NOT] IN (the other operands).
  kLike,         ///< x [NOT] LIKE pattern [ESCAPE e]; `name` is "like" or "ilike".
  kCase,         ///< Pairs of condition and result, then the ELSE result (NULL if not written).
  kSimpleCase,   ///< The same after a first operand, with which each WHEN is compared.
  kCast,         ///< To `type`. DECIMAL with no precision written has precision 0.
  kFunction,     ///< `name`(operands), aggregates too. See below.
  kScalarQuery,  ///< (`query`).
  kExists,       ///< EXISTS (`query`).
  kAnyQuery,     ///< x `name` ANY (`query`). IN is = ANY, and NOT IN the same, negated.
  kAllQuery,     ///< x `name` ALL (`query`).
};

/// Functions with a syntax of their own become plain calls: EXTRACT(year FROM d) is
/// extract('year', d), SUBSTRING(s FROM a FOR b) is substring(s, a, b), POSITION(a IN s) is
/// strpos(s, a), TRIM(LEADING c FROM s) is ltrim(s, c), and CURRENT_DATE is current_date().
struct Expr {
  ExprKind kind = ExprKind::kConstant;
  size_t position = 0;
  std::vector<Expr> operands{};
  std::string name{};
  std::string qualifier{};
  Value value{};
  Type type{};
  QueryRef query{};
  bool negated = false;   ///< The NOT in brackets above.
  bool distinct = false;  ///< In an aggregate.
  /// The height of this tree, subqueries included, so that the parser can limit it.
  uint32_t depth = 1;
};

enum class JoinKind { kCross, kInner, kLeft, kRight, kFull };

/// An item of FROM: a named `table`, a `query` in brackets, or a join of two `sides`.
struct TableRef {
  size_t position = 0;
  Name table{};
  QueryRef query{};
  std::vector<TableRef> sides{};

  JoinKind join = JoinKind::kCross;
  std::optional<Expr> on{};
  std::vector<Name> using_columns{};
  bool natural = false;

  Name alias{};  ///< Empty if there is none.
  std::vector<Name> column_aliases{};
  uint32_t depth = 1;  ///< As in Expr.
};

struct SelectItem {
  Expr value;
  std::string alias{};
};

struct Select {
  bool distinct = false;
  std::vector<SelectItem> items;
  std::vector<TableRef> from;
  std::optional<Expr> where;
  std::vector<Expr> group_by;
  std::optional<Expr> having;
};

struct Values {
  std::vector<std::vector<Expr>> rows;
};

enum class SetOperator { kUnion, kIntersect, kExcept };

/// A run of one operator, applied from left to right: `a UNION ALL b UNION ALL c` has three inputs.
struct SetOperation {
  SetOperator op = SetOperator::kUnion;
  bool all = false;
  std::vector<QueryRef> inputs;
};

struct OrderItem {
  Expr value;
  bool descending = false;
  std::optional<bool> nulls_first{};
};

struct CommonTable {
  Name name;
  std::vector<Name> columns;
  QueryRef query;
};

struct Query {
  size_t position = 0;
  std::vector<CommonTable> with;
  /// A QueryRef is a query in brackets that has clauses of its own.
  std::variant<Select, Values, SetOperation, QueryRef> body;
  std::vector<OrderItem> order_by;
  std::optional<Expr> limit;  ///< Also from FETCH FIRST. None for LIMIT ALL.
  std::optional<Expr> offset;
  uint32_t depth = 1;  ///< As in Expr.
};

/// A part of a statement that the catalog keeps as text, to be parsed again when it is used.
template <typename Tree>
struct Stored {
  Tree tree;
  std::string text;
};

struct ColumnDefinition {
  Name name;
  Type type;
  bool not_null = false;
  std::optional<Stored<Expr>> default_value;
};

/// PRIMARY KEY or UNIQUE, whether written with a column or with the table.
struct KeyConstraint {
  Name name;  ///< Empty without CONSTRAINT, but its position is always set.
  bool primary = false;
  std::vector<Name> columns;
};

struct CheckConstraint {
  Name name;  ///< Likewise.
  Stored<Expr> condition;
};

struct CreateTable {
  Name name;
  bool if_not_exists = false;
  std::vector<ColumnDefinition> columns;
  std::vector<KeyConstraint> keys;
  std::vector<CheckConstraint> checks;
  QueryRef as_query;  ///< For CREATE TABLE ... AS, in place of the three above.
};

/// ASC and DESC after a column are read and dropped: they cannot change a result.
struct CreateIndex {
  Name name;  ///< May be empty.
  Name table;
  std::vector<Name> columns;
  bool unique = false;
  bool if_not_exists = false;
};

struct CreateView {
  Name name;
  std::vector<Name> columns;
  Stored<QueryRef> query;
  bool or_replace = false;
};

enum class ObjectKind { kTable, kIndex, kView };

struct Drop {
  ObjectKind kind = ObjectKind::kTable;
  std::vector<Name> names;
  bool if_exists = false;
  bool cascade = false;
};

struct Insert {
  Name table;
  std::vector<Name> columns;
  QueryRef source;  ///< Null for DEFAULT VALUES.
};

struct Update {
  Name table;
  Name alias;
  std::vector<std::pair<Name, Expr>> assignments;
  std::optional<Expr> where;
};

/// TRUNCATE of one table is a Delete too.
struct Delete {
  Name table;
  Name alias;
  std::optional<Expr> where;
};

struct TransactionControl {
  enum class Action { kBegin, kSet, kCommit, kRollback };

  Action action;
  /// Set if an isolation level is given. Every other level that we have is snapshot isolation.
  std::optional<bool> read_committed{};
};

struct Vacuum {
  std::vector<Name> tables;  ///< Empty for all.
  bool analyzes = false;
};

struct Analyze {
  std::vector<Name> tables;  ///< Empty for all.
};

struct Explain {
  std::variant<QueryRef, Insert, Update, Delete> statement;
  bool analyzes = false;
};

struct CopyOption {
  Name name;
  std::optional<std::string> value;  ///< A string, number or word; a word is in lower case.
};

struct Copy {
  bool to_file = false;
  Name table;
  std::vector<Name> columns;
  QueryRef query;  ///< For COPY (query) TO, in place of the two above.
  Name path;
  std::vector<CopyOption> options;  ///< The older form, `CSV HEADER`, is put in the same terms.
};

struct Statement {
  std::variant<QueryRef, Insert, Update, Delete, CreateTable, CreateIndex, CreateView, Drop,
               TransactionControl, Analyze, Vacuum, Explain, Copy>
      body;
  size_t parameter_count = 0;  ///< The largest n of any parameter.
};

}  // namespace tuff::ast
