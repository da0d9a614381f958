#pragma once

// What the suites of the replacers are written with.

#include <gtest/gtest.h>

#include <initializer_list>

#include "buffer/replacer.h"
#include "grading/harness/scenario.h"
#include "grading/scripts/check_script.h"

namespace tuff::grading::replacers {

/// Its one size is the number of frames.
const Component& Clock();
/// Its sizes are the number of frames, and K.
const Component& LruK();

Operation Load(int frame);
Operation Hit(int frame);
/// Asks for a victim while these frames are pinned, and leaves it as it is.
Operation Choose(std::initializer_list<int> pinned = {});
/// The same, and then loads a new page into the victim, as a pool would.
Operation Evict(std::initializer_list<int> pinned = {});

/// Checks many random scripts.
void CheckAtRandom(const Component& component);

using ReplacerMaker = std::function<std::unique_ptr<Replacer>(size_t frames)>;

/// Fails if two replacers that take turns do not each behave as one does alone.
void CheckIndependence(const ReplacerMaker& make);

/// Fails if the calls take much more work in a large pool than in a small one.
void CheckCostOfHits(const ReplacerMaker& make);
void CheckCostOfEvictions(const ReplacerMaker& make);

}  // namespace tuff::grading::replacers
