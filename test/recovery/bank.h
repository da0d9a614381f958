#pragma once

// The database of the kill test. Each teller makes a fixed series of transfers, and counts them in
// the same transactions, so the counts alone say what every balance must be.

#include <array>

#include "database/connection.h"
#include "support/rows.h"

namespace tuff::bank {

inline constexpr int kTellers = 4;
using TransferCounts = std::array<int, kTellers>;

void Create(Connection* connection);

/// Commits the teller's transfer with this number, from 1 on, retrying after conflicts.
void Transfer(Connection* connection, int teller, int number);

TransferCounts ReadCounts(Connection* connection);
/// In order of account.
Rows ReadBalances(Connection* connection);
Rows BalancesAfter(const TransferCounts& counts);

}  // namespace tuff::bank
