#pragma once

#include <array>
#include <string_view>

namespace tuff::shell {

struct MetaCommand {
  std::string_view name;
  std::string_view argument;  ///< Empty if it takes none.
  std::string_view purpose;
};

/// Shell::RunMetaCommand carries them out.
inline constexpr std::array<MetaCommand, 10> kMetaCommands = {{
    {"\\d", "[name]", "List the tables and views, or describe one"},
    {"\\connect", "name", "Switch to the connection of that name, and open it if it is new"},
    {"\\c", "name", "The same"},
    {"\\cancel", "", "Cancel this connection's waiting statement"},
    {"\\sample", "", "Add the tables of the sample database"},
    {"\\timing", "[on|off]", "Show how long each statement takes"},
    {"\\trace", "file.html", "Write a page that steps through the next query or write"},
    {"\\btree", "index [file.html]", "Draw an index's B+tree, here or as a page"},
    {"\\?", "", "Show this list"},
    {"\\q", "", "Quit"},
}};

}  // namespace tuff::shell
