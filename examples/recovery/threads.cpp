// `make check-threads`: real threads commit through one writer, on a real file.

#include <future>
#include <vector>

#include "common/error.h"
#include "examples/attempt.h"
#include "recovery/log_writer.h"

namespace tuff::examples {
namespace {

constexpr txn_id_t kThreads = 4;
constexpr int kCommitsOfAThread = 100;
constexpr unsigned kSecondsForAll = 120;

void CommitOften(LogWriter* log, const LogFile* file, txn_id_t txn) {
  for (int commit = 0; commit < kCommitsOfAThread; ++commit) {
    const LogRecord record{
        .type = RecordType::kCommit, .txn = txn, .data = std::string(commit, 'd')};
    const lsn_t lsn = log->Append(record);
    log->Flush(lsn);

    std::string wanted;
    EncodeRecord(record, file->GetId(), lsn, &wanted);
    std::string found(wanted.size(), '\0');
    file->Read(lsn, found);
    if (found != wanted || log->GetDurableLsn() <= lsn) {
      throw Error(ErrorCode::kInternal, "the record at LSN {} is not durable after its flush", lsn);
    }
  }
}

void RunThreads() {
  const auto file = LogFile::Create(FileSystem::Real()->CreateTemporary(), /*id=*/1, kFirstLsn,
                                    /*block_size=*/64 << 10);
  const auto log = MakeLogWriter(file.get(), kFirstLsn);
  std::vector<std::future<void>> threads;
  for (txn_id_t txn = 1; txn <= kThreads; ++txn) {
    threads.push_back(std::async(std::launch::async, CommitOften, log.get(), file.get(), txn));
  }
  for (std::future<void>& thread : threads) {
    thread.get();
  }
  fmt::print("  Every record was in the file when its flush returned.\n");
}

bool CheckThreads() {
  fmt::print("{} threads make {} commits each in one log.\n", kThreads, kCommitsOfAThread);
  return Attempt([] { RunThreads(); }, kSecondsForAll) == Ending::kDone;
}

}  // namespace
}  // namespace tuff::examples

int main() { return tuff::examples::RunProgram(tuff::examples::CheckThreads); }
