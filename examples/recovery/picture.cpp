#include "examples/recovery/picture.h"

#include <deque>

#include "common/format.h"
#include "common/text.h"
#include "recovery/log_reader.h"

namespace tuff::examples {
namespace {

constexpr size_t kMostRecords = 12;

std::string DescribePage(const char* page) {
  std::vector<std::string> values;
  for (cell_id_t cell = 0; cell < InPlaceStore::kCellsPerPage; ++cell) {
    values.push_back(std::to_string(InPlaceStore::ValueIn(page, cell)));
  }
  return fmt::format("[{}] LSN {}", JoinTexts(values, " "), kPageLsnField.Get(page));
}

std::string DescribePageInFile(const Machine& machine, page_id_t page_id, bool only_durable) {
  PageBytes page{};
  try {
    DiskManager(machine.GetDisk().Inspect(false, only_durable)).ReadPage(page_id, page.data());
  } catch (const Error&) {
    return "torn";
  }
  return DescribePage(page.data());
}

void DrawLog(Machine* machine) {
  const auto file = LogFile::Open(machine->GetDisk().Inspect(true, false));
  const lsn_t durable = machine->IsUp() ? machine->Store().GetLog()->GetDurableLsn() : UINT64_MAX;
  const MasterRecord master = file->GetMaster();
  std::deque<std::string> lines;
  const lsn_t end = ScanLog(*file, master.start_lsn, [&](lsn_t lsn, const LogRecord& record) {
    lines.push_back(fmt::format("{:>9}  {}{}{}", lsn, ToString(record),
                                lsn < durable ? "" : "  (not synced)",
                                lsn == master.checkpoint_lsn ? "  <- master record" : ""));
    if (lines.size() > kMostRecords) {
      lines.pop_front();
    }
  });
  fmt::print("  The log's file, from LSN {}:\n", master.start_lsn);
  for (const std::string& line : lines) {
    fmt::print("{}\n", line);
  }
  const lsn_t appended = machine->IsUp() ? machine->Store().GetLog()->GetEndLsn() : end;
  fmt::print("{:>9}  {}\n", end,
             appended > end ? Counted(appended - end, "more byte") + " in memory" : "the end");
}

}  // namespace

void DrawMachine(Machine* machine) {
  DrawLog(machine);
  fmt::print("  Page  {:<27} On the disk\n", "In memory");
  for (page_id_t page_id = 1; page_id <= machine->PageCount(); ++page_id) {
    const char* in_memory = machine->PageInMemory(page_id);
    const std::string durable = DescribePageInFile(*machine, page_id, true);
    const std::string written = DescribePageInFile(*machine, page_id, false);
    fmt::print("  {:>4}  {:<27} {}{}\n", page_id,
               in_memory != nullptr ? DescribePage(in_memory) : "-", durable,
               written == durable ? "" : ", and not synced: " + written);
  }
}

}  // namespace tuff::examples
