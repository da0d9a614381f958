#include "shell/completion.h"

#include <algorithm>
#include <set>
#include <sstream>

#include "common/text.h"
#include "shell/meta_commands.h"
#include "sql/parser/characters.h"
#include "sql/parser/token.h"
#include "sql/utf8.h"

namespace tuff::shell {
namespace {

/// Those worth a key press. Words of two letters are not.
constexpr std::string_view kCompletedKeywords = R"(
    ALL ANALYZE AND ASC AVG BEGIN BETWEEN BIGINT BOOLEAN CASE CAST CHECK COALESCE COMMIT COPY COUNT
    CREATE CROSS DATE DECIMAL DEFAULT DELETE DELIMITER DESC DISTINCT DOUBLE DROP ELSE ENCODING END
    EXCEPT EXISTS EXPLAIN EXTRACT FALSE FORMAT FROM FULL GROUP HAVING HEADER ILIKE INDEX INNER
    INSERT INTEGER INTERSECT INTERVAL INTO JOIN KEY LEFT LIKE LIMIT MAX MIN NATURAL NOT NULL NULLIF
    OFFSET ORDER OUTER PRIMARY RIGHT ROLLBACK SELECT SET SMALLINT SUM TABLE TEXT THEN TIMESTAMP TRUE
    UNION UNIQUE UPDATE USING VALUES VARCHAR VIEW WHEN WHERE WITH)";

std::string_view TakeLastWord(std::string_view* text) {
  size_t start = text->size();
  while (start > 0 && grammar::ContinuesWord((*text)[start - 1])) {
    --start;
  }
  if (start > 0 && ((*text)[start - 1] == '\\' || (*text)[start - 1] == '"')) {
    --start;
  }
  const std::string_view word = text->substr(start);
  text->remove_suffix(word.size());
  return word;
}

std::string SpellName(const std::string& name) {
  const bool plain = !name.empty() && grammar::StartsWord(name[0]) && name == ToLowerAscii(name) &&
                     std::all_of(name.begin(), name.end(), grammar::ContinuesWord) &&
                     !IsReservedWord(name);
  return plain ? name : Quote(name, '"');
}

bool PrecedesTable(std::string_view word) {
  for (const char* keyword : {"\\d", "copy", "from", "into", "join", "table", "update", "view"}) {
    if (word == keyword) {
      return true;
    }
  }
  return false;
}

/// What may come after `before`. Keywords take the case of `typed`.
std::vector<std::string> WordsAfter(std::string_view before, std::string_view typed,
                                    const std::vector<RelationDescription>& relations) {
  std::vector<std::string> words;
  if (typed.starts_with('\\')) {
    for (const MetaCommand& command : kMetaCommands) {
      words.emplace_back(command.name);
    }
    return words;
  }

  const bool qualified = before.ends_with('.');
  before = Trim(before.substr(0, before.size() - (qualified ? 1 : 0)));
  const std::string previous = ToLowerAscii(TakeLastWord(&before));
  const auto is_previous = [&](const RelationDescription& table) { return table.name == previous; };
  const bool of_one_table =
      qualified && std::any_of(relations.begin(), relations.end(), is_previous);
  const bool only_tables = !qualified && PrecedesTable(previous);
  if (typed.empty() && !qualified && !only_tables) {
    return words;
  }

  for (const RelationDescription& relation : relations) {
    if (!qualified) {
      words.push_back(SpellName(relation.name));
    }
    if (!only_tables && (!of_one_table || is_previous(relation))) {
      for (const Column& column : relation.schema) {
        words.push_back(SpellName(column.name));
      }
    }
  }
  if (!qualified && !only_tables) {
    std::istringstream keywords{std::string(kCompletedKeywords)};
    for (std::string keyword; keywords >> keyword;) {
      words.push_back(typed == ToLowerAscii(typed) ? ToLowerAscii(keyword) : keyword);
    }
  }
  return words;
}

}  // namespace

std::string Completion::CommonStart() const {
  if (words.empty()) {
    return "";
  }
  const std::string& first = words.front();
  const std::string& last = words.back();
  size_t size =
      std::mismatch(first.begin(), first.end(), last.begin(), last.end()).first - first.begin();
  while (size > 0 && IsContinuation(first[size])) {
    --size;
  }
  return first.substr(0, size);
}

Completion Complete(std::string_view line, const std::vector<RelationDescription>& relations) {
  const std::string_view typed = TakeLastWord(&line);
  const std::string start = ToLowerAscii(typed);
  std::set<std::string> matches;
  for (const std::string& word : WordsAfter(line, typed, relations)) {
    const std::string lower = ToLowerAscii(word);
    if (lower.starts_with(start) || lower.starts_with('"' + start)) {
      matches.insert(word);
    }
  }
  return {typed.size(), {matches.begin(), matches.end()}};
}

}  // namespace tuff::shell
