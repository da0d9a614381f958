#pragma once

#include <optional>
#include <set>
#include <string>

#include "catalog/catalog.h"
#include "execution/expressions/abstract_expression.h"

namespace tuff {

/// What the binding of one statement shares.
class BindContext {
 public:
  /// Views and WITH let a short text stand for a vast or deep query, so these limit the query with
  /// all of those written out. A nested query counts as kDepthOfQuery levels of expression.
  static constexpr size_t kMaxTableUses = 4096;
  static constexpr size_t kMaxDepth = 2500;
  static constexpr size_t kDepthOfQuery = 10;

  /// Goes some levels deeper for a scope. Throws kLimitExceeded past kMaxDepth.
  class Level {
   public:
    Level(BindContext* context, size_t levels);
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { context_->depth_ -= levels_; }

   private:
    BindContext* context_;
    size_t levels_;
  };

  /// All three must outlive it.
  BindContext(Catalog* catalog, Transaction* txn, const Tuple* parameters)
      : catalog_(catalog), txn_(txn), parameters_(parameters) {}

  Catalog& GetCatalog() const { return *catalog_; }
  Transaction* GetTransaction() const { return txn_; }
  const Tuple& GetParameters() const { return *parameters_; }

  /// The time in UTC, the same throughout the statement.
  Timestamp Now();
  /// Computes an expression that reads no row. Parameters have their present values.
  Value Evaluate(const ExpressionRef& expression);
  /// Whether the result holds for later runs too: it has used neither the time nor a parameter's
  /// value.
  bool IsReusable() const { return reusable_; }

  int NextSubqueryNumber() { return ++subqueries_; }

  /// The tables and views that have been bound, through views too.
  void NoteRelation(const std::string& name) { relations_.insert(name); }
  const std::set<std::string>& GetRelationsUsed() const { return relations_; }

  /// Throws kLimitExceeded past kMaxTableUses in all.
  void CountTableUses(size_t uses);
  size_t GetTableUses() const { return table_uses_; }
  /// How many levels below the present one the binding has been, at any time.
  size_t GetDepthReached() const { return deepest_ - depth_; }

 private:
  Catalog* catalog_;
  Transaction* txn_;
  const Tuple* parameters_;
  std::optional<Timestamp> now_;
  bool reusable_ = true;
  int subqueries_ = 0;
  std::set<std::string> relations_;
  size_t table_uses_ = 0;
  size_t depth_ = 0;
  size_t deepest_ = 0;
};

}  // namespace tuff
