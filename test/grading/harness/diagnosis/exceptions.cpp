#include "grading/harness/diagnosis/exceptions.h"

#include <array>

#include "execution/contract/contract_violation.h"
#include "grading/harness/report/stack_report.h"

namespace tuff::grading {
namespace {

const char* HintForBreach(Breach breach, bool writes) {
  switch (breach) {
    case Breach::kChildNotInitialised:
      return "child_not_initialised";
    case Breach::kNullOutput:
      return "null_output";
    case Breach::kRowNotWritten:
      return "row_not_written";
    case Breach::kRowDoesNotFitSchema:
      return writes ? "count_row_shape" : "wrong_schema";
    case Breach::kLostRid:
      return "lost_rid";
    case Breach::kWrongRid:
      return "wrong_rid";
    case Breach::kRestartsAfterEnd:
      return writes ? "write_repeats" : "restarts_after_end";
    case Breach::kNeverEnds:
      return writes ? "write_repeats" : "never_ends";
    case Breach::kInitDoesNotReset:
      return "init_does_not_reset";
    case Breach::kBuffersRows:
      return "buffers_rows";
    case Breach::kExceedsBlock:
      return "more_than_a_block";
    case Breach::kRereadsInner:
      return "inner_side_reread";
    case Breach::kDrainsChild:
      return "drains_child";
    case Breach::kLeavesInputUnread:
      return "input_left_unread";
    case Breach::kScansTable:
      return "scans_table";
    case Breach::kIgnoresKey:
      return "range_ignored";
    case Breach::kLeakedPin:
      return "leaked_pin";
    case Breach::kIndexEntryMissing:
      return "index_entry_missing";
    case Breach::kIndexEntryStale:
      break;
  }
  return "index_entry_stale";
}

/// The supplied classes refuse to be misused, and how they refuse tells what the misuse was.
struct Refusal {
  std::string_view in_message;
  const char* hint_id;
  std::string_view only_in{};  // The operator.
};

constexpr std::array kRefusals = {
    Refusal{"cannot read NULL as bool", "null_predicate"},
    Refusal{"cannot read NULL as", "null_value_read"},
    Refusal{"is not a key of index", "whole_row_as_key"},
    Refusal{"too many values for the index key", "wrong_probe_key"},
    Refusal{"cannot be compared with", "wrong_probe_key"},
    Refusal{"with a RID that was never set", "entry_with_wrong_rid"},
    Refusal{"has already been given the key", "entry_with_wrong_rid"},
    Refusal{"has no entry with the key", "old_entry_not_found"},
    Refusal{"already has the key", "new_entry_before_old", "Update"},
    Refusal{"already has the key", "row_written_twice", "Insert"},
    Refusal{"it has already been deleted or updated", "row_written_twice"},
    Refusal{"or written since", "reads_own_write"},
    Refusal{"there is no row at RID", "unset_rid"},
    Refusal{"only after its Next() returned true", "match_iterator_off_row", "HashJoin"},
    Refusal{"only after its Next() returned true", "iterator_off_row"},
    Refusal{"needs two rows", "needs_two_rows"},
    Refusal{"the hash table was given", "key_and_arguments"},
    Refusal{"its hash table was handed", "key_is_not_the_row"},
    Refusal{"was given where rows have", "key_is_not_the_row"},
    Refusal{"must be cleared first", "sorter_not_cleared"},
    Refusal{"has not been told to sort", "sorter_not_sorted"},
    Refusal{"has no empty group", "group_from_nothing"},
    Refusal{" of ()", "state_in_local", "NestedLoopJoin"},
    Refusal{" of ()", "state_in_local", "NestedIndexJoin"},
    Refusal{" of ()", "row_without_values", "BlockNestedLoopJoin"},
    Refusal{" of ()", "row_without_values", "HashJoin"},
    Refusal{"evaluated on the wrong row", "sides_swapped", "BlockNestedLoopJoin"},
    Refusal{"evaluated on the wrong row", "key_of_other_side", "HashJoin"},
    Refusal{"evaluated on the wrong row", "input_overwritten", "Projection"},
    Refusal{"evaluated on the wrong row", "key_and_aggregates_confused", "Aggregation"},
    Refusal{"evaluated on the wrong row", "sides_swapped", "NestedLoopJoin"},
    Refusal{"evaluated on the wrong row", "sides_swapped", "NestedIndexJoin"},
    Refusal{"evaluated on the wrong row", "wrong_input_row"},
    Refusal{"has no value at position", "wrong_input_row"},
    Refusal{"values, but", "wrong_input_row"},
    Refusal{"there is no Child(", "no_such_child"},
    Refusal{"with oid", "wrong_oid"},
    Refusal{"are pinned", "leaked_pin"},
};

Diagnosis DiagnoseError(const Error& error) {
  const std::string_view message = error.what();
  if (message.find("<unwritten>") != std::string_view::npos) {
    return {"row_used_after_end"};
  }
  for (const Refusal& refusal : kRefusals) {
    if (message.find(refusal.in_message) != std::string_view::npos &&
        (refusal.only_in.empty() || error.GetOperator() == refusal.only_in)) {
      return {refusal.hint_id};
    }
  }
  return {"unexpected_error", false};
}

Diagnosis DiagnoseViolation(const ContractViolation& violation, bool writes) {
  const std::string_view message = violation.what();
  if (message.ends_with("after its end")) {
    const bool in_limit = violation.GetOperator() == "Limit";
    return {in_limit ? "offset_past_end" : "end_ignored"};
  }
  if (violation.GetBreach() == Breach::kBuffersRows && violation.GetOperator() == "HashJoin") {
    return {"outer_side_collected"};
  }
  if (writes && message.find("after reading 0 row") != std::string_view::npos) {
    return {"done_too_early"};
  }
  return {HintForBreach(violation.GetBreach(), writes)};
}

Finding WithStack(Finding finding) {
  finding.stack = StackOfLastThrow();
  return finding;
}

}  // namespace

Finding ExplainCurrentException(bool writes) {
  try {
    throw;
  } catch (const Finding& finding) {
    return finding;
  } catch (const NotImplemented& stub) {
    Finding finding({"not_implemented"}, stub.what());
    finding.unfinished_task = stub.GetTask();
    finding.file = stub.GetFile();
    finding.line = stub.GetLine();
    return finding;
  } catch (const ContractViolation& violation) {
    return WithStack({DiagnoseViolation(violation, writes), violation.what()});
  } catch (const Error& error) {
    return WithStack({DiagnoseError(error), error.what()});
  } catch (const std::exception& error) {
    return WithStack({{"unexpected_error", false}, error.what()});
  } catch (...) {
    return WithStack(
        {{"unexpected_error", false}, "something that is not an exception was thrown"});
  }
}

}  // namespace tuff::grading
