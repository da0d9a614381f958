#include "sql/parser/grammar.h"
#include "sql/parser/limits.h"
#include "sql/sql_error.h"

namespace tuff::grammar {
namespace {

using ast::JoinKind;
using ast::TableRef;

/// Reads the items of one FROM, counting their tables.
class FromParser {
 public:
  explicit FromParser(TokenStream* tokens) : tokens_(tokens) {}

  /// A table and all the joins that follow it.
  TableRef ParseJoins() {
    const Nesting nesting = Descend(tokens_);
    TableRef left = ParseTable();
    while (ParseJoin(&left)) {
      Measure(&left);
    }
    return left;
  }

 private:
  TableRef ParseTable() {
    tokens_->RefuseIf(tokens_->At("LATERAL"), "LATERAL");
    const bool bracketed_join = tokens_->At("(") && !tokens_->AtQuery();
    TableRef table = bracketed_join ? ParseBracketedJoin() : ParseSingleTable();
    table.alias = ParseTableAlias(tokens_);
    if (!table.alias.text.empty()) {
      table.column_aliases = ParseOptionalColumnList(tokens_);
    }
    tokens_->RefuseIf(tokens_->At("TABLESAMPLE"), "TABLESAMPLE");
    return table;
  }

  TableRef ParseBracketedJoin() {
    tokens_->Advance();
    TableRef join = ParseJoins();
    if (join.sides.empty() || !join.alias.text.empty()) {
      tokens_->Expect("JOIN");  // Which fails, or the loop in ParseJoins would have taken it.
    }
    tokens_->Expect(")");
    return join;
  }

  TableRef ParseSingleTable() {
    TableRef table{.position = tokens_->Position()};
    if (++table_count_ > kMaxTablesInFrom) {
      throw SqlError(ErrorCode::kLimitExceeded, table.position,
                     "a FROM clause may have at most {} tables", kMaxTablesInFrom);
    }
    if (tokens_->At("(")) {
      table.query = ParseBracketedQuery(tokens_);
      Measure(&table);
      return table;
    }
    if (tokens_->Peek().IsName() && tokens_->Peek(1).Is("(")) {
      tokens_->Refuse(fmt::format("functions in FROM, such as {}",
                                  tokens_->Peek().Contents().substr(0, kMaxNameBytes)));
    }
    table.table = ParseObjectName(tokens_);
    return table;
  }

  /// The words up to and including JOIN, if they are next.
  std::optional<JoinKind> AcceptJoinKind() {
    static constexpr std::pair<std::string_view, JoinKind> kKinds[] = {{"INNER", JoinKind::kInner},
                                                                       {"CROSS", JoinKind::kCross},
                                                                       {"LEFT", JoinKind::kLeft},
                                                                       {"RIGHT", JoinKind::kRight},
                                                                       {"FULL", JoinKind::kFull}};
    for (const auto& [word, kind] : kKinds) {
      if (tokens_->Accept(word)) {
        if (kind != JoinKind::kInner && kind != JoinKind::kCross) {
          tokens_->Accept("OUTER");
        }
        tokens_->Expect("JOIN");
        return kind;
      }
    }
    return tokens_->Accept("JOIN") ? std::optional(JoinKind::kInner) : std::nullopt;
  }

  /// If a join is next, replaces `*left` by it.
  bool ParseJoin(TableRef* left) {
    TableRef join;
    join.position = tokens_->Position();
    join.natural = tokens_->Accept("NATURAL");
    const std::optional<JoinKind> kind =
        join.natural && tokens_->At("CROSS") ? std::nullopt : AcceptJoinKind();
    if (!kind) {
      if (join.natural) {
        tokens_->Fail("JOIN");
      }
      return false;
    }
    join.join = *kind;
    join.sides.reserve(2);
    join.sides.push_back(std::move(*left));
    if (join.natural || join.join == JoinKind::kCross) {
      join.sides.push_back(ParseTable());
    } else {
      // Joins before the condition belong to the right side: a JOIN b JOIN c ON ... ON ...
      join.sides.push_back(ParseJoins());
      ParseCondition(&join);
    }
    *left = std::move(join);
    return true;
  }

  void ParseCondition(TableRef* join) {
    if (tokens_->Accept("ON")) {
      join->on = ParseExpr(tokens_);
    } else if (tokens_->Accept("USING")) {
      join->using_columns = ParseColumnList(tokens_);
      tokens_->RefuseIf(tokens_->At("AS"), "an alias for USING");
    } else {
      tokens_->Fail("ON or USING");
    }
  }

  TokenStream* tokens_;
  size_t table_count_ = 0;
};

}  // namespace

std::vector<TableRef> ParseFromList(TokenStream* tokens) {
  FromParser parser(tokens);
  return ParseList(tokens, [&](TokenStream* /*tokens*/) { return parser.ParseJoins(); });
}

}  // namespace tuff::grammar
