#pragma once

// For code that has to know every kind of node.

#include "execution/plans/aggregation_plan_node.h"
#include "execution/plans/block_nested_loop_join_plan_node.h"
#include "execution/plans/delete_plan_node.h"
#include "execution/plans/distinct_plan_node.h"
#include "execution/plans/filter_plan_node.h"
#include "execution/plans/hash_join_plan_node.h"
#include "execution/plans/index_scan_plan_node.h"
#include "execution/plans/insert_plan_node.h"
#include "execution/plans/limit_plan_node.h"
#include "execution/plans/nested_index_join_plan_node.h"
#include "execution/plans/nested_loop_join_plan_node.h"
#include "execution/plans/projection_plan_node.h"
#include "execution/plans/seq_scan_plan_node.h"
#include "execution/plans/set_operation_plan_node.h"
#include "execution/plans/sort_plan_node.h"
#include "execution/plans/top_n_plan_node.h"
#include "execution/plans/update_plan_node.h"
#include "execution/plans/values_plan_node.h"
