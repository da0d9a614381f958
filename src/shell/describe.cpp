#include "shell/describe.h"

#include "common/text.h"
#include "sql/sql_error.h"

namespace tuff::shell {
namespace {

Listing ColumnsOf(const RelationDescription& relation) {
  Listing listing{{{"column", Type::Text()},
                   {"type", Type::Text()},
                   {"nullable", Type::Boolean()},
                   {"default", Type::Text()}},
                  {},
                  relation.details};
  for (size_t i = 0; i < relation.schema.Size(); ++i) {
    const Column& column = relation.schema[i];
    listing.rows.push_back({column.name, column.type.ToString(), column.nullable,
                            i < relation.defaults.size() ? relation.defaults[i] : ""});
  }
  return listing;
}

}  // namespace

Listing ListRelations(const std::vector<RelationDescription>& relations) {
  Listing listing{
      {{"name", Type::Text()}, {"kind", Type::Text()}, {"columns", Type::Text()}}, {}, {}};
  for (const RelationDescription& relation : relations) {
    listing.rows.push_back(
        {relation.name, relation.is_view ? "view" : "table",
         Join(relation.schema, [](const Column& column) { return column.name; })});
  }
  return listing;
}

Listing ListColumns(const std::vector<RelationDescription>& relations, std::string_view name) {
  std::vector<std::string> known;
  for (const RelationDescription& relation : relations) {
    if (IsSpellingOf(name, relation.name)) {
      return ColumnsOf(relation);
    }
    known.push_back(relation.name);
  }
  throw Error(ErrorCode::kNotFound, "there is no table or view \"{}\"{}", name,
              Suggestion(ToLowerAscii(name), known));
}

}  // namespace tuff::shell
