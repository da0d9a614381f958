#pragma once

#include "execution/make_executor.h"

namespace tuff {

class EggCountExecutor : public AbstractExecutor {
 public:
  explicit EggCountExecutor(const AbstractPlanNode& plan) : plan_(plan) {}
  int Next() override;

 private:
  AbstractPlanNode plan_;
  // BEGIN SOLUTION(egg_count)
  int eggs_so_far_ = 0;
  // END SOLUTION
};

}  // namespace tuff
