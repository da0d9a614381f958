// Keeps a count of words in a database file: embed FILE WORD...

#include <iostream>
#include <span>

#include "database/database.h"

namespace {

void CountWords(tuff::Connection* connection, std::span<char*> words) {
  connection->Execute("CREATE TABLE IF NOT EXISTS words (word TEXT PRIMARY KEY, uses INTEGER)");
  tuff::PreparedStatement bump =
      connection->Prepare("UPDATE words SET uses = uses + 1 WHERE word = $1");
  tuff::PreparedStatement add = connection->Prepare("INSERT INTO words VALUES ($1, 1)");

  connection->Execute("BEGIN");
  for (const char* word : words) {
    if (bump.Execute({word}).GetCount() == 0) {
      add.Execute({word});
    }
  }
  connection->Execute("COMMIT");
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 2) {
    std::cerr << "usage: embed FILE WORD...\n";
    return 2;
  }
  tuff::Connection connection = tuff::Database(argv[1]).Connect();
  CountWords(&connection, std::span(argv + 2, argv + argc));
  for (const tuff::Tuple& row :
       connection.Execute("SELECT * FROM words ORDER BY uses DESC, word")) {
    std::cout << row[0].GetAs<std::string>() << ' ' << row[1].GetAs<int>() << '\n';
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 1;
}
