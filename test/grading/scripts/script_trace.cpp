#include "grading/scripts/script_trace.h"

#include <array>

#include "common/format.h"
#include "common/json.h"
#include "grading/harness/report/report_file.h"

namespace tuff::grading {
namespace {

template <typename Item, typename Write>
std::string JsonArray(const std::vector<Item>& items, const Write& write) {
  std::string text;
  for (const Item& item : items) {
    text += (text.empty() ? "" : ",") + write(item);
  }
  return "[" + text + "]";
}

std::string BoxAsJson(const Box& box) {
  const std::string in_tree =
      box.parent < 0 ? ""
                     : fmt::format(R"(,"parent":{},"next":{})", box.parent, JsonString(box.next));
  return fmt::format(R"({{"label":{},"lines":{},"flags":{},"pointer":{}{}}})",
                     JsonString(box.label), JsonArray(box.lines, JsonString),
                     JsonArray(box.flags, JsonString), JsonString(box.pointer), in_tree);
}

std::string PanelAsJson(const Panel& panel) {
  const char* flat_shape = panel.is_list ? "list" : "row";
  return fmt::format(R"({{"title":{},"note":{},"shape":"{}","boxes":{}}})", JsonString(panel.title),
                     JsonString(panel.note), panel.is_tree ? "tree" : flat_shape,
                     JsonArray(panel.boxes, BoxAsJson));
}

std::string AddressAsJson(void* address) {
  return fmt::format("\"{:#x}\"", AddressInFile(address));
}

}  // namespace

ScriptTrace::ScriptTrace(const Script& script) {
  std::vector<std::string> names = {script.threads.empty() ? "The test" : "Before and after"};
  for (size_t thread = 1; thread <= script.threads.size(); ++thread) {
    names.push_back(fmt::format("Thread {}", thread));
  }
  StartTrace();
  AppendToTrace(
      fmt::format("{{\"event\":\"script\",\"threads\":{}}}\n", JsonArray(names, JsonString)));
}

void ScriptTrace::Add(const Step& step) {
  // In the order of Step::Kind.
  constexpr std::array kKinds = {"call", "return", "sync",    "sync",
                                 "io",   "mishap", "blocked", "wrong"};
  const std::string panels = JsonArray(step.panels, PanelAsJson);
  const bool is_bare_return = step.kind == Step::Kind::kReturn && step.text.empty();
  AppendToTrace(fmt::format(
      R"({{"event":"step","thread":{},"kind":"{}","text":{},"at":{},"states":{}{}}})"
      "\n",
      step.thread, kKinds[static_cast<size_t>(step.kind)],
      JsonString(is_bare_return ? "done" : step.text), JsonArray(step.place, AddressAsJson),
      JsonArray(step.states, JsonString), panels == last_panels_ ? "" : ",\"panels\":" + panels));
  last_panels_ = panels;
}

}  // namespace tuff::grading
