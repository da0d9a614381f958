// Functions that make a new text. None lets it grow past kMaxTextBytes.

#include <algorithm>
#include <unordered_map>

#include "common/error.h"
#include "common/text.h"
#include "sql/functions/call.h"
#include "sql/utf8.h"

namespace tuff::builtin {
namespace {

void RequireTextFits(int128_t bytes) {
  if (bytes > kMaxTextBytes) {
    throw Error(ErrorCode::kValueTooLong, "the result would be over the limit of {} bytes for text",
                kMaxTextBytes);
  }
}

void AppendText(std::string_view piece, std::string* text, int64_t times = 1) {
  RequireTextFits(int128_t{times} * piece.size() + text->size());
  for (; times > 0 && !piece.empty(); --times) {
    *text += piece;
  }
}

/// Skips NULLs. As in PostgreSQL, a BOOLEAN is "t" or "f" here.
Value JoinValues(Arguments values, std::string_view separator) {
  std::string text;
  std::string_view before;
  for (const Value& value : values) {
    if (value.IsNull()) {
      continue;
    }
    AppendText(std::exchange(before, separator), &text);
    if (value.GetTypeId() == TypeId::kVarchar) {
      AppendText(value.RawText(), &text);
    } else if (value.GetTypeId() == TypeId::kBoolean) {
      AppendText(value.IsTrue() ? "t" : "f", &text);
    } else {
      AppendText(value.ToString(), &text);
    }
  }
  return text;
}

Value Concat(Arguments in) { return JoinValues(in, ""); }

bool HasTextAt(const Call& call, size_t position) {
  return AreCompatible(call.TypeAt(position).id, TypeId::kVarchar);
}

ExpressionRef BindConcatOperator(Call* call) {
  call->Require(call->Size() == 2 && (HasTextAt(*call, 0) || HasTextAt(*call, 1)),
                "text on at least one side");
  for (const size_t side : {0, 1}) {
    if (!HasTextAt(*call, side)) {
      call->Convert(side, Type::Text());
    }
  }
  return call->Make(Type::Text(), Concat);
}

ExpressionRef BindConcat(Call* call) {
  call->Require(call->Size() > 0, "at least one value");
  return call->MakeSeeingNulls(Type::Text(), Concat);
}

ExpressionRef BindConcatWithSeparator(Call* call) {
  call->Require(call->Size() > 1 && HasTextAt(*call, 0), "a text and at least one value");
  return call->MakeSeeingNulls(Type::Text(), [](Arguments in) {
    return in[0].IsNull() ? Value::Null() : JoinValues(in.subspan(1), in[0].RawText());
  });
}

Value Upper(Arguments in) { return utf8::ToUpper(in[0].RawText()); }

Value Lower(Arguments in) { return utf8::ToLower(in[0].RawText()); }

Value Initcap(Arguments in) {
  std::string text;
  bool in_word = false;
  for (std::string_view rest = in[0].RawText(); !rest.empty();) {
    const std::string_view character = utf8::TakeCharacter(&rest);
    AppendText(in_word ? utf8::ToLower(character) : utf8::ToUpper(character), &text);
    in_word = utf8::IsAlphanumeric(utf8::Decode(character));
  }
  return text;
}

Value Reverse(Arguments in) {
  std::string text;
  for (std::string_view rest = in[0].RawText(); !rest.empty();) {
    text += utf8::TakeLastCharacter(&rest);
  }
  return text;
}

Value Repeat(Arguments in) {
  std::string text;
  AppendText(in[0].RawText(), &text, in[1].RawBits());
  return text;
}

Value Replace(Arguments in) {
  std::string_view rest = in[0].RawText();
  const std::string_view from = in[1].RawText();
  std::string text;
  for (size_t found = 0; !from.empty() && (found = rest.find(from)) != std::string_view::npos;) {
    AppendText(rest.substr(0, found), &text);
    AppendText(in[2].RawText(), &text);
    rest.remove_prefix(found + from.size());
  }
  AppendText(rest, &text);
  return text;
}

/// Each character of the second argument becomes the one in its place in the third, or nothing.
Value Translate(Arguments in) {
  std::unordered_map<std::string_view, std::string_view> replacements;
  std::string_view to = in[2].RawText();
  for (std::string_view from = in[1].RawText(); !from.empty();) {
    replacements.emplace(utf8::TakeCharacter(&from), to.empty() ? to : utf8::TakeCharacter(&to));
  }
  std::string text;
  for (std::string_view rest = in[0].RawText(); !rest.empty();) {
    const std::string_view character = utf8::TakeCharacter(&rest);
    const auto found = replacements.find(character);
    AppendText(found == replacements.end() ? character : found->second, &text);
  }
  return text;
}

/// Fills or cuts to exactly the given number of characters.
template <bool kOnLeft>
Value Pad(Arguments in) {
  const int64_t length = std::max<int64_t>(in[1].RawBits(), 0);
  const std::string_view kept = utf8::Prefix(in[0].RawText(), length);
  const std::string_view fill = in.size() == 3 ? in[2].RawText() : " ";
  std::string text(kOnLeft ? "" : kept);
  if (const auto fill_length = static_cast<int64_t>(CountCharacters(fill)); fill_length > 0) {
    const int64_t missing = length - static_cast<int64_t>(CountCharacters(kept));
    AppendText(fill, &text, missing / fill_length);
    AppendText(utf8::Prefix(fill, missing % fill_length), &text);
  }
  AppendText(kOnLeft ? kept : "", &text);
  return text;
}

Value Chr(Arguments in) {
  const int64_t code = in[0].RawBits();
  if (code < 1 || !std::in_range<int32_t>(code) || !utf8::IsCodePoint(code)) {
    throw Error(ErrorCode::kInvalidArgument, "{} is not the code of a character", code);
  }
  return utf8::Encode(code);
}

}  // namespace

std::vector<Function> TextBuildingFunctions() {
  constexpr Accepts kText = Accepts::kText;
  constexpr Accepts kInteger = Accepts::kInteger;
  return {
      {"||", BindConcatOperator},
      {"concat", BindConcat},
      {"concat_ws", BindConcatWithSeparator},
      {"upper", Fixed({kText}, Type::Text(), Upper)},
      {"lower", Fixed({kText}, Type::Text(), Lower)},
      {"initcap", Fixed({kText}, Type::Text(), Initcap)},
      {"reverse", Fixed({kText}, Type::Text(), Reverse)},
      {"repeat", Fixed({kText, kInteger}, Type::Text(), Repeat)},
      {"replace", Fixed({kText, kText, kText}, Type::Text(), Replace)},
      {"translate", Fixed({kText, kText, kText}, Type::Text(), Translate)},
      {"lpad", Fixed({kText, kInteger, kText}, Type::Text(), Pad<true>, 1)},
      {"rpad", Fixed({kText, kInteger, kText}, Type::Text(), Pad<false>, 1)},
      {"chr", Fixed({kInteger}, Type::Text(), Chr)},
  };
}

}  // namespace tuff::builtin
