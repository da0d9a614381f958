#include "print_tree.h"

#include "common/format.h"
#include "common/text.h"

namespace tuff {
namespace {

/// One overload for each kind of node. What is absent prints as nothing.
struct TreePrinter {
  static std::string Flag(bool set, std::string_view text) { return std::string(set ? text : ""); }

  template <typename Node>
  static std::string Clause(std::string_view before, const Node& node,
                            std::string_view after = "") {
    const std::string text = Print(node);
    return text.empty() ? "" : fmt::format("{}{}{}", before, text, after);
  }

  template <typename Node>
  static std::string Print(const std::vector<Node>& nodes, std::string_view separator = ", ") {
    const auto print = [](const Node& node) { return Print(node); };
    return Join(nodes, print, separator);
  }
  template <typename Node>
  static std::string Print(const std::optional<Node>& node) {
    return node ? Print(*node) : "";
  }
  template <typename... Nodes>
  static std::string Print(const std::variant<Nodes...>& node) {
    return std::visit([](const auto& held) { return Print(held); }, node);
  }
  template <typename Tree>
  static std::string Print(const ast::Stored<Tree>& stored) {
    return fmt::format("{} <{}>", Print(stored.tree), stored.text);
  }
  static std::string Print(const std::string& text) { return text; }
  static std::string Print(const ast::Name& name) { return name.text; }

  static std::string Print(const ast::Expr& expr) {
    // In the order of ExprKind, from kUnary on.
    constexpr std::string_view kLabels[] = {
        "", "",     "and",     "or",   "not", "is",     "distinct", "between", "in",
        "", "case", "case-of", "cast", "",    "scalar", "exists",   "-any",    "-all"};
    switch (expr.kind) {
      case ast::ExprKind::kConstant:
      case ast::ExprKind::kString:
        return expr.value.ToSql();
      case ast::ExprKind::kParameter:
        return "$" + expr.value.ToString();
      case ast::ExprKind::kColumn:
        return Clause("", expr.qualifier, ".") + expr.name;
      case ast::ExprKind::kStar:
        return Clause("", expr.qualifier, ".") + "*";
      case ast::ExprKind::kDefault:
        return "DEFAULT";
      default:
        return fmt::format(
            "({}{}{}{}{}{}{})", Flag(expr.negated, "not-"), expr.name,
            kLabels[static_cast<int>(expr.kind) - static_cast<int>(ast::ExprKind::kUnary)],
            Flag(expr.distinct, " distinct"), Clause(" ", Print(expr.operands, " ")),
            Clause(" ", expr.query),
            Flag(expr.kind == ast::ExprKind::kCast, " " + expr.type.ToString()));
    }
  }

  static std::string Print(const ast::TableRef& table) {
    constexpr std::string_view kJoins[] = {"cross", "inner", "left", "right", "full"};
    std::string text = table.table.text + Print(table.query);
    if (!table.sides.empty()) {
      text = fmt::format("[{} {}{} {}{}{}]", Print(table.sides[0]), Flag(table.natural, "natural-"),
                         kJoins[static_cast<int>(table.join)], Print(table.sides[1]),
                         Clause(" on ", table.on), Clause(" using ", table.using_columns));
    }
    return text + Clause(" as ", table.alias) + Clause("(", table.column_aliases, ")");
  }

  static std::string Print(const ast::SelectItem& item) {
    return Print(item.value) + Clause(" as ", item.alias);
  }
  static std::string Print(const ast::Select& select) {
    return "select " + Flag(select.distinct, "distinct ") + Print(select.items) +
           Clause(" from ", select.from) + Clause(" where ", select.where) +
           Clause(" group ", select.group_by) + Clause(" having ", select.having);
  }
  static std::string Print(const ast::Values& values) {
    return "values " + Print(values.rows, " | ");
  }
  static std::string Print(const ast::SetOperation& operation) {
    constexpr std::string_view kNames[] = {"union", "intersect", "except"};
    return fmt::format("{}{} {}", kNames[static_cast<int>(operation.op)],
                       Flag(operation.all, "-all"), Print(operation.inputs, " "));
  }
  static std::string Print(const ast::OrderItem& item) {
    return Print(item.value) + Flag(item.descending, " desc") +
           Flag(item.nulls_first == true, " nulls-first") +
           Flag(item.nulls_first == false, " nulls-last");
  }
  static std::string Print(const ast::CommonTable& table) {
    return table.name.text + Clause("(", table.columns, ")") + Clause(" ", table.query);
  }
  static std::string Print(const ast::QueryRef& query) {
    if (query == nullptr) {
      return "";
    }
    return "{" + Clause("with ", query->with, " ") + Print(query->body) +
           Clause(" order ", query->order_by) + Clause(" limit ", query->limit) +
           Clause(" offset ", query->offset) + "}";
  }

  static std::string Print(const ast::Insert& insert) {
    return "insert " + insert.table.text + Clause("(", insert.columns, ")") +
           Clause(" ", insert.source);
  }
  static std::string Print(const std::pair<ast::Name, ast::Expr>& assignment) {
    return assignment.first.text + " = " + Print(assignment.second);
  }
  static std::string Print(const ast::Update& update) {
    return "update " + update.table.text + Clause(" as ", update.alias) +
           Clause(" set ", update.assignments) + Clause(" where ", update.where);
  }
  static std::string Print(const ast::Delete& removal) {
    return "delete " + removal.table.text + Clause(" as ", removal.alias) +
           Clause(" where ", removal.where);
  }

  static std::string Print(const ast::ColumnDefinition& column) {
    return column.name.text + " " + column.type.ToString() + Flag(column.not_null, " not-null") +
           Clause(" default ", column.default_value);
  }
  static std::string Print(const ast::KeyConstraint& key) {
    return Clause("", key.name, ": ") +
           Clause(key.primary ? "primary(" : "unique(", key.columns, ")");
  }
  static std::string Print(const ast::CheckConstraint& check) {
    return Clause("", check.name, ": ") + Clause("check ", check.condition);
  }
  static std::string Print(const ast::CreateTable& table) {
    return "table " + Flag(table.if_not_exists, "if-new ") + table.name.text +
           Clause(" | ", table.columns) + Clause(" | ", table.keys) + Clause(" | ", table.checks) +
           Clause(" as ", table.as_query);
  }
  static std::string Print(const ast::CreateIndex& index) {
    return Flag(index.unique, "unique ") + "index" + Flag(index.if_not_exists, " if-new") +
           Clause(" ", index.name) + Clause(" on ", index.table) + Clause("(", index.columns, ")");
  }
  static std::string Print(const ast::CreateView& view) {
    return Flag(view.or_replace, "replace ") + Clause("view ", view.name) +
           Clause("(", view.columns, ")") + Clause(" ", view.query);
  }
  static std::string Print(const ast::Drop& drop) {
    constexpr std::string_view kKinds[] = {"table", "index", "view"};
    return fmt::format("drop {} {}{}{}", kKinds[static_cast<int>(drop.kind)],
                       Flag(drop.if_exists, "if-exists "), Print(drop.names),
                       Flag(drop.cascade, " cascade"));
  }

  static std::string Print(const ast::TransactionControl& control) {
    constexpr const char* kNames[] = {"begin", "set", "commit", "rollback"};
    return fmt::format("{}{}{}", kNames[static_cast<int>(control.action)],
                       Flag(control.read_committed == true, " read-committed"),
                       Flag(control.read_committed == false, " snapshot"));
  }
  static std::string Print(const ast::Vacuum& vacuum) {
    return fmt::format("vacuum{}{}", Flag(vacuum.analyzes, " analyze"), Clause(" ", vacuum.tables));
  }
  static std::string Print(const ast::Analyze& analyze) {
    return "analyze" + Clause(" ", analyze.tables);
  }
  static std::string Print(const ast::Explain& explain) {
    return Clause("explain ", explain.statement);
  }
  static std::string Print(const ast::CopyOption& option) {
    return option.name.text + Clause("=", option.value);
  }
  static std::string Print(const ast::Copy& copy) {
    return "copy " + copy.table.text + Clause("(", copy.columns, ")") + Print(copy.query) +
           Clause(copy.to_file ? " to " : " from ", copy.path) + Clause(" with ", copy.options);
  }
};

}  // namespace

std::string PrintTree(const ast::Expr& expr) { return TreePrinter::Print(expr); }
std::string PrintTree(const ast::QueryRef& query) { return TreePrinter::Print(query); }
std::string PrintTree(const ast::Statement& statement) {
  return TreePrinter::Print(statement.body);
}

}  // namespace tuff
