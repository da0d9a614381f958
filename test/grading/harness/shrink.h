#pragma once

#include "grading/harness/case_id.h"
#include "grading/harness/finding.h"

namespace tuff::grading {

using CaseJudge = std::function<std::optional<Finding>(const CaseId&)>;

/// Looks for the smallest case that fails as `id` did with `finding`, and returns that case's
/// finding. It drops rows, and simplifies a random plan by simplifying the choices behind it.
/// It gives up after a second or two of work, with the best so far.
Finding Shrink(const CaseGenerator& generate, const CaseId& id, const Finding& finding,
               const CaseJudge& judge);

}  // namespace tuff::grading
