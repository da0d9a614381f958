#include "grading/scripts/script_report.h"

#include <algorithm>

#include "common/format.h"
#include "common/text.h"
#include "common/tree_text.h"

namespace tuff::grading {
namespace {

constexpr size_t kMostTableRows = 70;

struct TableRow {
  int thread;
  std::string text;
  CallChain place;
};

/// Whether the step at `i` is the first or the last before another thread's turn.
bool IsAtASwitch(const std::vector<Step>& steps, size_t i) {
  return i == 0 || i + 1 == steps.size() || steps[i - 1].thread != steps[i].thread ||
         steps[i + 1].thread != steps[i].thread || steps[i + 1].kind == Step::Kind::kWrong;
}

std::vector<TableRow> RowsWorthShowing(const std::vector<Step>& steps) {
  // Where a thread runs alone, locks matter only in the operation that fails.
  size_t last_call = 0;
  for (size_t i = 0; i < steps.size(); ++i) {
    last_call = steps[i].kind == Step::Kind::kCall ? i : last_call;
  }
  const bool is_stuck = steps.size() > 1 && steps[steps.size() - 2].kind == Step::Kind::kBlocked;

  std::vector<TableRow> rows;
  size_t row_of_call = 0;
  for (size_t i = 0; i < steps.size(); ++i) {
    const Step& step = steps[i];
    const bool is_in_detail = step.thread != 0 || (is_stuck && i > last_call);
    if (step.kind == Step::Kind::kCall) {
      row_of_call = rows.size();
      rows.push_back({step.thread, step.text, {}});
    } else if (step.kind == Step::Kind::kReturn) {
      if (row_of_call + 1 == rows.size() && rows.back().thread == step.thread) {
        rows.back().text += step.text.empty() ? "" : " -> " + step.text;
      } else if (!step.text.empty() || step.thread != 0) {
        rows.push_back({step.thread, "  -> " + (step.text.empty() ? "done" : step.text), {}});
      }
    } else if (step.kind == Step::Kind::kMishap) {
      rows.push_back({step.thread, step.text, step.place});
    } else if (step.kind == Step::Kind::kWrong) {
      rows.push_back({step.thread, "  FAILS HERE", step.place});
    } else if (step.kind == Step::Kind::kIo ||
               (is_in_detail && (step.kind != Step::Kind::kAtomic || IsAtASwitch(steps, i)))) {
      rows.push_back({step.thread, "  " + step.text, step.place});
    }
  }
  return rows;
}

std::string DrawTable(const std::vector<TableRow>& rows, size_t thread_count) {
  // Thread 0 runs only before and after the others, so its rows go across all their columns.
  std::vector<size_t> starts(thread_count + 2);
  size_t width = 0;
  std::string heading;
  for (size_t thread = 1; thread <= thread_count; ++thread) {
    const std::string name = fmt::format("Thread {}", thread);
    size_t column = name.size();
    for (const TableRow& row : rows) {
      column = row.thread == static_cast<int>(thread) ? std::max(column, row.text.size()) : column;
    }
    heading += fmt::format("{}{:<{}}", thread == 1 ? "" : " | ", name, column);
    starts[thread + 1] = heading.size() + 3;
  }
  for (const TableRow& row : rows) {
    width = std::max({width, heading.size(), starts[row.thread] + row.text.size()});
  }

  std::string table;
  const size_t first = rows.size() - std::min(rows.size(), kMostTableRows);
  table += first > 0 ? fmt::format("  ({} earlier steps)\n", first) : "";
  for (size_t i = first; i < rows.size(); ++i) {
    const TableRow& row = rows[i];
    const int previous = i == first ? 0 : rows[i - 1].thread;
    if (row.thread != 0 && previous == 0) {
      table += fmt::format("{}  {}\n", i == first ? "" : "\n", Trim(heading));
    } else if (row.thread == 0 && previous != 0) {
      table += "\n";
    }
    std::string line(width, ' ');
    for (size_t thread = 2; row.thread != 0 && thread <= thread_count; ++thread) {
      line[starts[thread] - 2] = '|';
    }
    line.replace(starts[row.thread], row.text.size(), row.text);
    table += "  " + line + MarkPlace(row.place);
    table.erase(table.find_last_not_of(' ') + 1);
    table += "\n";
  }
  return table;
}

std::string DrawTreePanel(const Panel& panel) {
  std::vector<TextNode> nodes;
  for (const Box& box : panel.boxes) {
    nodes.push_back({fmt::format("{}[{}]{}{}", box.label, JoinTexts(box.lines, " "),
                                 box.next.empty() ? "" : "->", box.next),
                     box.flags, box.parent});
    if (!box.pointer.empty()) {
      nodes.back().notes.insert(nodes.back().notes.begin(), "^^ " + box.pointer);
    }
  }
  return DrawTextTree(nodes, "    ");
}

std::string DrawPanels(const std::vector<Panel>& panels) {
  std::string text;
  for (const Panel& panel : panels) {
    text += fmt::format("  {}{}{}\n", panel.title, panel.note.empty() ? "" : ": ", panel.note);
    if (panel.is_tree) {
      text += DrawTreePanel(panel);
      continue;
    }
    for (const Box& box : panel.boxes) {
      std::string contents;
      for (const auto* words : {&box.lines, &box.flags}) {
        for (const std::string& word : *words) {
          contents += (contents.empty() ? ": " : ", ") + word;
        }
      }
      text += fmt::format("    {}{}{}{}\n", box.label, contents, box.pointer.empty() ? "" : "  <- ",
                          box.pointer);
    }
  }
  return text;
}

}  // namespace

std::string DescribeScript(const Component& component, const Script& script) {
  const std::unique_ptr<Subject> subject = component.SubjectFor(script, nullptr);
  std::string text = subject->Setting() + "\n" + DrawPanels(subject->DrawStart());
  for (const Operation& operation : script.before) {
    if (const std::string call = subject->Describe(operation); !call.empty()) {
      text += fmt::format("  {}\n", call);
    }
  }
  for (size_t thread = 0; thread < script.threads.size(); ++thread) {
    text += fmt::format("Thread {}:\n", thread + 1);
    for (const Operation& operation : script.threads[thread]) {
      text += fmt::format("  {}\n", subject->Describe(operation));
    }
  }
  return text;
}

std::string DescribeRun(const Component& component, const Script& script,
                        const std::vector<Step>& steps) {
  const std::unique_ptr<Subject> subject = component.SubjectFor(script, nullptr);
  const std::vector<Panel> last = steps.empty() ? std::vector<Panel>() : steps.back().panels;
  std::vector<Panel> start = subject->DrawStart();
  std::erase_if(start, [&](const Panel& panel) {
    return std::ranges::find(last, panel.boxes, &Panel::boxes) != last.end();
  });
  return fmt::format("{}\n{}\n{}{}{}", subject->Setting(), DrawPanels(start),
                     DrawTable(RowsWorthShowing(steps), script.threads.size()),
                     last.empty() ? "" : "\nAt that moment:\n", DrawPanels(last));
}

}  // namespace tuff::grading
