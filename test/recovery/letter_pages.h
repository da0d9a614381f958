#pragma once

// Pages that are filled with one letter, so that a string describes a whole store.

#include <string>

#include "recovery/page_store.h"

namespace tuff {

inline PageBytes PageOf(char letter) {
  PageBytes page;
  page.fill(letter);
  return page;
}

/// The letters of pages 1 to `count` of a PageStore or WriteAheadLog.
template <typename Store>
std::string ReadLetters(Store* store, size_t count) {
  std::string letters;
  for (page_id_t page_id = 1; page_id <= count; ++page_id) {
    PageBytes page;
    store->ReadPage(page_id, page.data());
    letters += page[0];
  }
  return letters;
}

/// The letters of every page that the store had when it was opened.
inline std::string FirstLetters(PageStore* store) {
  return ReadLetters(store, store->GetHeader().page_count - 1);
}

/// Writes pages from 1 on, skipping those with a dot, and makes a synced commit of them.
inline void CommitLetters(PageStore* store, const std::string& letters,
                          const std::string& record = "") {
  page_id_t next = 1;
  for (const char letter : letters) {
    if (letter != '.') {
      store->WritePage(next, PageOf(letter).data());
    }
    ++next;
  }
  store->Sync(store->Commit({next, kNoPage, record}));
}

}  // namespace tuff
