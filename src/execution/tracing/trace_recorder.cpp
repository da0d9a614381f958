#include "execution/tracing/trace_recorder.h"

#include "common/format.h"
#include "common/json.h"
#include "common/text.h"

namespace tuff {
namespace {

constexpr size_t kLongestTracedText = 2000;

std::string TextToJson(std::string_view text) {
  return JsonString(Abbreviate(text, kLongestTracedText));
}

std::string OperatorToJson(const OutlinedOperator& outlined) {
  const AbstractPlanNode& node = *outlined.node;
  const std::string_view name = ToString(node.GetType());
  return fmt::format(R"({{"name":"{}","detail":{},"heading":{},"parent":{}}})", name,
                     TextToJson(Trim(node.Describe().substr(name.size()))),
                     TextToJson(outlined.heading),
                     outlined.parent ? std::to_string(*outlined.parent) : "null");
}

/// Text is quoted, so that '' and 'NULL' can be told from NULL.
std::string CellToJson(const Value& value) { return JsonString(Abbreviate(value.ToSql())); }

}  // namespace

TraceRecorder::TraceRecorder(const PlanRef& plan, std::string_view title, Listener listener)
    : ExecutionObserver(plan), listener_(std::move(listener)) {
  const auto name = [](const Column& column) { return TextToJson(column.name); };
  Add(fmt::format(R"({{"event":"plan","title":{},"columns":[{}],"operators":[{}]}})",
                  TextToJson(title), Join(plan->GetOutputSchema(), name, ","),
                  Join(GetOutline(), OperatorToJson, ",")));
}

void TraceRecorder::OnCall(size_t place, Call call) {
  if (call == Call::kNext) {
    AddStep(place, "Next");
  } else {
    AddStep(place, call == Call::kInit ? "Init" : "Close");
  }
}

void TraceRecorder::OnReturn(size_t place, Call call, const Tuple* row) {
  if (row == nullptr) {
    AddStep(place, call == Call::kNext ? "end" : "done");
  } else if (!is_cut_) {
    AddStep(place, "row", fmt::format(R"(,"values":[{}])", Join(*row, CellToJson, ",")));
  }
}

void TraceRecorder::OnThrow(size_t place, std::string_view message) {
  AddStep(place, "error", R"(,"text":)" + TextToJson(message));
}

void TraceRecorder::AddStep(size_t place, std::string_view event, std::string_view more_fields) {
  if (is_cut_) {
    return;
  }
  is_cut_ = steps_++ == kMaxSteps || records_.size() >= kMaxBytes;
  Add(is_cut_ ? R"({"event":"cut"})"
              : fmt::format(R"({{"event":"{}","operator":{}{}}})", event, place, more_fields));
}

void TraceRecorder::Add(const std::string& record) {
  const size_t start = records_.size();
  records_.append(record).push_back('\n');
  if (listener_) {
    listener_(std::string_view(records_).substr(start));
  }
}

}  // namespace tuff
