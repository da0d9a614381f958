// BEGIN, SET TRANSACTION, COMMIT and ROLLBACK.

#include "sql/parser/grammar.h"

namespace tuff::grammar {
namespace {

using Action = ast::TransactionControl::Action;

constexpr Unsupported kUnsupportedTransactionWords[] = {
    {"READ", "READ ONLY transactions"},
    {"DEFERRABLE", "DEFERRABLE"},
    {"NOT", "DEFERRABLE"},
    {"TO", "ROLLBACK TO SAVEPOINT"},
    {"SNAPSHOT", "SET TRANSACTION SNAPSHOT"},
    {"PREPARED", "prepared transactions"},
    {"AND", "AND CHAIN"},
};

/// Returns whether it is read committed. As in PostgreSQL, READ UNCOMMITTED is that too, and
/// REPEATABLE READ is snapshot isolation.
bool ParseIsolationLevel(TokenStream* tokens) {
  tokens->Expect("LEVEL");
  tokens->RefuseIf(tokens->At("SERIALIZABLE"), "SERIALIZABLE; the strongest level is SNAPSHOT");
  if (tokens->AcceptPhrase({"READ", "COMMITTED"}) ||
      tokens->AcceptPhrase({"READ", "UNCOMMITTED"})) {
    return true;
  }
  if (!tokens->Accept("SNAPSHOT") && !tokens->AcceptPhrase({"REPEATABLE", "READ"})) {
    tokens->Fail("READ COMMITTED, REPEATABLE READ or SNAPSHOT");
  }
  return false;
}

ast::TransactionControl ParseTransactionModes(TokenStream* tokens, Action action) {
  ast::TransactionControl control{action};
  for (bool needs_mode = action == Action::kSet;; needs_mode = tokens->Accept(",")) {
    if (tokens->Accept("ISOLATION")) {
      control.read_committed = ParseIsolationLevel(tokens);
    } else if (!tokens->AcceptPhrase({"READ", "WRITE"})) {
      tokens->RefuseAny(kUnsupportedTransactionWords);
      if (needs_mode) {
        tokens->Fail("ISOLATION LEVEL");
      }
      return control;
    }
  }
}

}  // namespace

std::optional<ast::TransactionControl> AcceptTransactionControl(TokenStream* tokens) {
  if (tokens->AcceptPhrase({"SET", "TRANSACTION"})) {
    return ParseTransactionModes(tokens, Action::kSet);
  }
  static constexpr std::pair<std::string_view, Action> kWords[] = {
      {"BEGIN", Action::kBegin}, {"START", Action::kBegin},       {"COMMIT", Action::kCommit},
      {"END", Action::kCommit},  {"ROLLBACK", Action::kRollback}, {"ABORT", Action::kRollback}};
  for (const auto& [word, action] : kWords) {
    if (!tokens->Accept(word)) {
      continue;
    }
    if (word == "START") {
      tokens->Expect("TRANSACTION");
    } else if (!tokens->Accept("WORK")) {
      tokens->Accept("TRANSACTION");
    }
    if (action == Action::kBegin) {
      return ParseTransactionModes(tokens, action);
    }
    tokens->AcceptPhrase({"AND", "NO", "CHAIN"});
    tokens->RefuseAny(kUnsupportedTransactionWords);
    return ast::TransactionControl{action};
  }
  return std::nullopt;
}

}  // namespace tuff::grammar
