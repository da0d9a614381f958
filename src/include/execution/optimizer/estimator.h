#pragma once

#include <map>

#include "execution/optimizer/rules.h"
#include "execution/optimizer/selectivity.h"
#include "execution/rewriting/node_parts.h"

namespace tuff {

struct Estimate {
  double rows = 1;  ///< At least 1, since being wrong about "none" costs most.
  ColumnEstimates columns;
};

/// Guesses how many rows a plan gives, from ANALYZE's statistics or else from the tables' sizes.
/// It remembers its answers, and keeps the plans that it was asked about alive.
class Estimator {
 public:
  explicit Estimator(const RuleContext& context) : context_(context) {}

  const Estimate& Of(const PlanRef& plan);
  const Estimate& OfTable(table_oid_t oid);

  const Catalog& GetCatalog() const { return context_.catalog; }

 private:
  Estimate Compute(const PlanRef& plan);
  Estimate OfScan(const NodeParts& scan);
  Estimate OfJoin(const NodeParts& join);
  Estimate OfAggregation(const NodeParts& aggregation);

  const RuleContext& context_;
  std::map<PlanRef, Estimate> plans_;
  std::map<table_oid_t, Estimate> tables_;
};

}  // namespace tuff
