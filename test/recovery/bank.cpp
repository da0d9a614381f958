#include "recovery/bank.h"

#include "common/error.h"
#include "support/random.h"

namespace tuff::bank {
namespace {

constexpr int kAccounts = 30;

struct Payment {
  int from;
  int to;
  int amount;
};

Payment PaymentOf(int teller, int number) {
  Random random(number * kTellers + teller);
  return {random.Below(kAccounts), random.Below(kAccounts), 1 + random.Below(1000)};
}

}  // namespace

void Create(Connection* connection) {
  connection->Execute(
      "BEGIN; CREATE TABLE accounts (id INTEGER PRIMARY KEY, balance INTEGER, note TEXT);"
      "CREATE INDEX ON accounts (balance);"
      "CREATE TABLE tellers (id INTEGER PRIMARY KEY, transfers INTEGER)");
  for (int id = 0; id < kAccounts; ++id) {
    connection->Execute("INSERT INTO accounts VALUES ($1, 0, $2)",
                        {id, std::string(id % 6 == 0 ? 20'000 : 900, 'x')});
  }
  for (int id = 0; id < kTellers; ++id) {
    connection->Execute("INSERT INTO tellers VALUES ($1, 0)", {id});
  }
  connection->Execute("COMMIT");
}

void Transfer(Connection* connection, int teller, int number) {
  const Payment payment = PaymentOf(teller, number);
  for (;;) {
    try {
      connection->Execute(
          "BEGIN; UPDATE accounts SET balance = balance - $3 WHERE id = $1;"
          "UPDATE accounts SET balance = balance + $3 WHERE id = $2;"
          "UPDATE tellers SET transfers = $5 WHERE id = $4; COMMIT",
          {payment.from, payment.to, payment.amount, teller, number});
      return;
    } catch (const Error& error) {
      if (error.GetCode() != ErrorCode::kConflict) {
        throw;
      }
      connection->Execute("ROLLBACK");
    }
  }
}

TransferCounts ReadCounts(Connection* connection) {
  TransferCounts counts{};
  for (const Tuple& row : connection->Execute("SELECT id, transfers FROM tellers")) {
    counts.at(row[0].GetAs<int>()) = row[1].GetAs<int>();
  }
  return counts;
}

Rows ReadBalances(Connection* connection) {
  return connection->Execute("SELECT balance FROM accounts ORDER BY id").Collect();
}

Rows BalancesAfter(const TransferCounts& counts) {
  std::array<int, kAccounts> balances{};
  for (int teller = 0; teller < kTellers; ++teller) {
    for (int number = 1; number <= counts[teller]; ++number) {
      const Payment payment = PaymentOf(teller, number);
      balances[payment.from] -= payment.amount;
      balances[payment.to] += payment.amount;
    }
  }
  Rows rows;
  for (const int balance : balances) {
    rows.push_back({balance});
  }
  return rows;
}

}  // namespace tuff::bank
