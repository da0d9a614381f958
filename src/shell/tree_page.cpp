// The data of the page that `\btree` writes. tree_page_drawing.html describes it.

#include "common/format.h"
#include "common/json.h"
#include "common/text.h"
#include "common/web_page.h"
#include "shell/tree_picture.h"

namespace tuff {

extern const char* const kTreePicturePage;  // The build joins it from tree_page*.html.

namespace shell {
namespace {

std::string KeyToJson(const KeySketch& key) {
  constexpr std::string_view kHexDigits = "0123456789abcdef";
  std::string hex;
  for (const char c : key.bytes) {
    hex += kHexDigits[static_cast<uint8_t>(c) / 16];
    hex += kHexDigits[static_cast<uint8_t>(c) % 16];
  }
  return fmt::format(R"([{},"{}"{}])", JsonString(key.text), hex, key.is_unseen ? ",true" : "");
}

std::string NodeToJson(const NodeSketch& node) {
  if (node.is_left_out) {
    return fmt::format(R"({{"page":{}}})", node.page_id);
  }
  return fmt::format(R"({{"page":{},"full":{},"keys":[{}],{}}})", node.page_id, node.percent_full,
                     Join(node.keys, KeyToJson, ","),
                     node.children.empty()
                         ? fmt::format(R"("next":{})", node.next_leaf)
                         : fmt::format(R"("children":[{}])", Join(node.children, NodeToJson, ",")));
}

std::string ColumnToJson(const Column& column) {
  return fmt::format(R"({{"name":{},"type":"{}","scale":{}}})", JsonString(column.name),
                     ToString(column.type.id), column.type.scale);
}

}  // namespace

void WriteTreePage(const TreeSketch& tree, const std::string& path) {
  WritePage(path, kTreePicturePage,
            fmt::format(R"({{"title":{},"height":{},"columns":[{}],"root":{}}})",
                        JsonString(TreeHeading(tree)), tree.height,
                        Join(tree.key_schema, ColumnToJson, ","), NodeToJson(tree.root)));
}

}  // namespace shell
}  // namespace tuff
