#pragma once

// What every kind of check has in common.

#include <cstdint>
#include <functional>
#include <string>

namespace tuff::grading {

/// Runs `body` as the test's next check, and records what it throws. `body` gets the check's
/// number. If only one case is to be replayed, it also gets that case's token, which begins with
/// this number. Otherwise the token is empty.
void RunCheck(const std::function<void(int number, const std::string& token)>& body);

/// The seed of one random case of a check of the running test.
uint64_t SeedOfCase(int check, int position);

/// Whether tests run slowly here, as under Valgrind, and should try fewer and smaller cases.
bool IsLightRun();

}  // namespace tuff::grading
