// Loads the sample database and runs the plans of sample_plans.cpp on it. A plan that needs an
// unfinished task says so and is skipped; any other error ends the program with status 1.

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <optional>
#include <string>

#include "catalog/storage_engine.h"
#include "common/error.h"
#include "common/format.h"
#include "common/function_ref.h"
#include "common/source_path.h"
#include "database/sample_database.h"
#include "execution/execution_engine.h"
#include "sample_plans.h"
#include "type/row_table.h"

namespace tuff {
namespace {

constexpr size_t kRowsShown = 8;

class Stopwatch {
 public:
  double Milliseconds() const {
    return std::chrono::duration<double, std::milli>(Clock::now() - start_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// Prints `text` indented, and then an empty line.
void PrintBlock(std::string_view text) {
  std::string indented = "    ";
  for (const char c : text.substr(0, text.find_last_not_of('\n') + 1)) {
    indented += c;
    indented += c == '\n' ? "    " : "";
  }
  fmt::print("{}\n\n", indented);
  std::fflush(stdout);  // If an executor crashes, the last plan shown is the one that did it.
}

/// Runs `work` in a transaction of its own. If it meets a stub, returns which.
std::optional<std::string> Attempt(StorageEngine* storage, FunctionRef<void(Transaction*)> work) {
  try {
    const std::unique_ptr<Transaction> txn = storage->Begin();
    work(txn.get());
    txn->Commit();
    return std::nullopt;
  } catch (const NotImplemented& stub) {
    return fmt::format("needs task {} ({}:{})", stub.GetTask(), ProjectPath(stub.GetFile()),
                       stub.GetLine());
  }
}

void LoadSample(StorageEngine* storage, Transaction* txn) {
  const Stopwatch stopwatch;
  const size_t rows = LoadSampleDatabase(storage->GetCatalog(), txn);
  PrintBlock(fmt::format("{} rows and their indexes, loaded in {:.0f} ms", rows,
                         stopwatch.Milliseconds()));
}

void RunSample(const SamplePlan& sample, StorageEngine* storage, Transaction* txn) {
  PlanRef plan = sample.write(PlanBuilder(storage->GetCatalog())).Build();
  PrintBlock(plan->ToString());
  if (sample.rule != nullptr) {
    plan = sample.rule(plan, {*storage->GetCatalog(), Statistics()});
    PrintBlock("After the rule:\n" + plan->ToString());
  }
  const Stopwatch stopwatch;
  const std::vector<Tuple> rows = ExecutionEngine(storage).ExecuteAndCollect(plan, txn);
  const double milliseconds = stopwatch.Milliseconds();
  PrintBlock(fmt::format("{}Time: {:.2f} ms",
                         FormatTable(plan->GetOutputSchema(), rows, kRowsShown), milliseconds));
}

void RunDemo() {
  StorageEngine storage;
  fmt::print("The sample database: departments, courses, students and enrollments\n\n");
  const std::optional<std::string> load_needs =
      Attempt(&storage, [&](Transaction* txn) { LoadSample(&storage, txn); });
  if (load_needs) {
    PrintBlock(*load_needs);
  }

  const std::vector<SamplePlan> samples = SamplePlans();
  size_t number = 0;
  size_t finished = 0;
  for (const SamplePlan& sample : samples) {
    fmt::print("{}. {}\n\n", ++number, sample.title);
    PrintBlock(sample.sql);
    const std::optional<std::string> needs =
        load_needs ? load_needs
                   : Attempt(&storage, [&](Transaction* txn) { RunSample(sample, &storage, txn); });
    if (needs) {
      PrintBlock(*needs);
    } else {
      ++finished;
    }
  }
  fmt::print("{} of {} plans ran.\n", finished, samples.size());
}

}  // namespace
}  // namespace tuff

int main() {
  try {
    tuff::RunDemo();
    return EXIT_SUCCESS;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "The demo failed: %s\n", error.what());
    return EXIT_FAILURE;
  }
}
