#pragma once

// What the suites of the B+tree are written with. Keys are the numbers 0 to 999. A script starts
// with a tree that the test builds itself, from a drawing of its leaves:
//
//   Drawn(3, "10 20 | 30 || 50 | ~70 80")                 [ 50 ]
//                                                 [ 30 ]          [ 69 ]
//                                           [ 10 20 ]  [ 30 ]  [ 50 ]  [ 70 80 ]
//
// One bar parts two leaves, two bars part their parents too, and so on. A separator is the key on
// its right, or after a ~ one less, as an erase can leave it.

#include <gtest/gtest.h>

#include <string_view>

#include "grading/extensions/btree/tree_operations.h"
#include "grading/scripts/check_script.h"

namespace tuff::grading::trees {

/// Inserts and erases get the shortest path that the contract allows, which the test latches.
const Component& Tree();
/// They call LatchPath, so threads can make them.
const Component& SharedTree();
/// LatchPath must also let go of what lies above a safe node.
const Component& CrabbingTree();
/// It must also take no exclusive latch above a leaf that is safe.
const Component& OptimisticTree();

inline constexpr int kMostKeysInNode = 8;
/// In place of a `max_keys`. The keys then have from 0 to 2,031 bytes: see key_space.h.
inline constexpr int kLongKeys = 0;

/// These return a script that only sets up a tree. Drawn throws if that breaks an invariant.
Script Drawn(int max_keys, std::string_view leaves);
/// Its keys are 10, 20, 30 and so on. Its nodes have as few keys as they may, or as many.
Script Sparse(int max_keys, int key_count);
Script Packed(int max_keys, int key_count);
/// A tree of this height, in which the nodes on the path to the key 1 are full, and no others.
Script FullOnTheLeft(int height);

/// Adds operations to a script, and then those of threads.
Script Then(Script script, const Operations& operations, std::vector<Operations> threads = {});

inline Operation Find(int key) { return {kFind, key}; }
/// The visitor returns false for entry number `stop_after`, counting from 1.
inline Operation ScanForward(int first, int stop_after = 0) {
  return {kScanForward, first, stop_after};
}
inline Operation ScanBackward(int limit, int stop_after = 0) {
  return {kScanBackward, limit, stop_after};
}
inline Operation ScanAllBackward(int stop_after = 0) { return {kScanAllBackward, 0, stop_after}; }
inline Operation Insert(int key) { return {kInsert, key}; }
inline Operation Erase(int key) { return {kErase, key}; }
/// Splits the node at this level on the path to `key`, if it is full.
inline Operation Split(int key, int level) { return {kSplit, key, level}; }
inline Operation LatchToInsert(int key) { return {kLatchToInsert, key}; }
inline Operation LatchToErase(int key) { return {kLatchToErase, key}; }
inline Operation LatchToUpdate(int key) { return {kLatchToUpdate, key}; }
/// Loads the keys from 1 on, at most 200. Long keys start at 0.
inline Operation Load(int count) { return {kLoad, count}; }
/// A writer of the test's own, which obeys the latch order. It keeps the entries, and puts them in
/// new nodes: sparse ones if `seed` is 0, and packed ones if it is 1.
inline Operation Regroup(int seed) { return {kRegroup, seed}; }
/// From then on, a call fails its test if it pins more than five pages at once.
inline Operation AllowFewFrames() { return {kAllowFewFrames}; }

/// One script for each key of the tree, for a key in each gap, and for a key at each end.
std::vector<Script> ForEachKey(const Script& tree, const std::function<Operation(int)>& make);
/// The same operations in a single script.
Script WithEachKey(const Script& tree, const std::function<Operation(int)>& make);
/// One script for each of the operation's first 30 requests for a page, which the pool refuses. The
/// operation is then tried again.
std::vector<Script> WithEachRefusal(const Script& tree, const Operation& operation);
/// One script for each number of entries from 0 to `most`, in an empty tree.
std::vector<Script> ForEachCount(int max_keys, Kind load, int most);

/// A random tree, and `count` operations of these kinds. A `max_keys` is chosen if `has_long_keys`
/// is false.
Script RandomSequence(Choices& seed, const std::vector<int>& kinds, int count,
                      bool has_long_keys = false);
/// A small random tree, and two or three threads with operations of these kinds.
Script RandomThreads(Choices& choices, const std::vector<int>& kinds);

}  // namespace tuff::grading::trees
