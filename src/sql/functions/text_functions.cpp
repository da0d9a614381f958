// Functions that measure or search a text, or give a part of it. Places count characters, from 1.

#include <algorithm>

#include "common/error.h"
#include "common/text.h"
#include "sql/functions/call.h"
#include "sql/functions/like_pattern.h"
#include "sql/utf8.h"

namespace tuff::builtin {
namespace {

/// A count of characters, brought within what a text can have.
size_t ClampToText(int128_t count) {
  return static_cast<size_t>(std::clamp<int128_t>(count, 0, kMaxTextBytes));
}

std::string_view SkipCharacters(std::string_view text, int128_t count) {
  return text.substr(utf8::Prefix(text, ClampToText(count)).size());
}

Value Length(Arguments in) { return static_cast<int32_t>(CountCharacters(in[0].RawText())); }

Value OctetLength(Arguments in) { return static_cast<int32_t>(in[0].RawText().size()); }

Value Ascii(Arguments in) {
  std::string_view text = in[0].RawText();
  return text.empty() ? 0 : static_cast<int32_t>(utf8::Decode(utf8::TakeCharacter(&text)));
}

Value Strpos(Arguments in) {
  const std::string_view text = in[0].RawText();
  const size_t found = text.find(in[1].RawText());
  return found == std::string_view::npos
             ? 0
             : static_cast<int32_t>(CountCharacters(text.substr(0, found)) + 1);
}

Value StartsWith(Arguments in) { return in[0].RawText().starts_with(in[1].RawText()); }

/// Places before the first count towards the length: substring('abc', 0, 2) is 'a'.
Value Substring(Arguments in) {
  const int128_t skipped = int128_t{in[1].RawBits()} - 1;
  const std::string_view rest = SkipCharacters(in[0].RawText(), skipped);
  if (in.size() == 2) {
    return rest;
  }
  if (in[2].RawBits() < 0) {
    throw Error(ErrorCode::kInvalidArgument, "a substring cannot have a negative length");
  }
  return utf8::Prefix(rest, ClampToText(in[2].RawBits() + std::min<int128_t>(skipped, 0)));
}

ExpressionRef BindSubstring(Call* call) {
  if (call->GetName() == "substring" && call->Size() > 1 &&
      call->TypeAt(1).id == TypeId::kVarchar &&
      (call->ConstantAt(1) != nullptr || !call->GetArguments()[1].untyped)) {
    throw Error(ErrorCode::kNotSupported, "not supported: regular expressions in substring");
  }
  call->Match({Accepts::kText, Accepts::kInteger, Accepts::kInteger}, 1);
  return call->Make(Type::Text(), Substring);
}

/// A negative count means all but that many, here and in Right.
Value Left(Arguments in) {
  const std::string_view text = in[0].RawText();
  const int128_t count = in[1].RawBits();
  return utf8::Prefix(text, ClampToText(count < 0 ? CountCharacters(text) + count : count));
}

Value Right(Arguments in) {
  const std::string_view text = in[0].RawText();
  const int128_t count = in[1].RawBits();
  return SkipCharacters(text, count < 0 ? -count : CountCharacters(text) - count);
}

/// Removes characters with `take` for as long as they are among `unwanted`.
std::string_view TrimWith(std::string_view (*take)(std::string_view*), std::string_view text,
                          std::string_view unwanted) {
  for (std::string_view rest = text;
       !rest.empty() && unwanted.find(take(&rest)) != std::string_view::npos;) {
    text = rest;
  }
  return text;
}

template <bool kStart, bool kEnd>
Value TrimEnds(Arguments in) {
  const std::string_view unwanted = in.size() == 2 ? in[1].RawText() : " ";
  const std::string_view text = in[0].RawText();
  const std::string_view rest = kStart ? TrimWith(utf8::TakeCharacter, text, unwanted) : text;
  return kEnd ? TrimWith(utf8::TakeLastCharacter, rest, unwanted) : rest;
}

/// Removes the first field of `*text` and the delimiter after it; nothing if it is the last field.
bool SkipField(std::string_view* text, std::string_view delimiter) {
  const size_t found = delimiter.empty() ? std::string_view::npos : text->find(delimiter);
  if (found == std::string_view::npos) {
    return false;
  }
  text->remove_prefix(found + delimiter.size());
  return true;
}

/// A negative number counts from the last field.
Value SplitPart(Arguments in) {
  std::string_view text = in[0].RawText();
  const std::string_view delimiter = in[1].RawText();
  int64_t field = in[2].RawBits();
  if (field == 0) {
    throw Error(ErrorCode::kInvalidArgument, "split_part counts fields from 1, or back from -1");
  }
  if (field < 0) {
    field += 2;
    for (std::string_view rest = text; SkipField(&rest, delimiter);) {
      ++field;
    }
  }
  while (field > 1 && SkipField(&text, delimiter)) {
    --field;
  }
  if (field != 1) {
    return "";
  }
  return delimiter.empty() ? text : text.substr(0, text.find(delimiter));
}

ExpressionRef BindLike(Call* written) {
  const bool ignore_case = written->GetName() == "ilike";
  Call call(ignore_case ? "ILIKE" : "LIKE", written->GetArguments());
  call.Match({Accepts::kText, Accepts::kText, Accepts::kText}, 1);

  const Value backslash = "\\";
  const Value* pattern = call.ConstantAt(1);
  const Value* escape = call.Size() == 3 ? call.ConstantAt(2) : &backslash;
  if (pattern != nullptr && !pattern->IsNull() && escape != nullptr && !escape->IsNull()) {
    const auto prepared =
        std::make_shared<const LikePattern>(pattern->RawText(), escape->RawText(), ignore_case);
    return call.MakeTextTest([prepared](std::string_view text) { return prepared->Matches(text); });
  }
  return call.Make(Type::Boolean(), [ignore_case](Arguments in) {
    return LikePattern(in[1].RawText(), in.size() == 3 ? in[2].RawText() : "\\", ignore_case)
        .Matches(in[0].RawText());
  });
}

}  // namespace

std::vector<Function> TextFunctions() {
  constexpr Accepts kText = Accepts::kText;
  constexpr Accepts kInteger = Accepts::kInteger;
  const Binder length = Fixed({kText}, Type::Integer(), Length);
  return {
      {"length", length},
      {"char_length", length},
      {"character_length", length},
      {"octet_length", Fixed({kText}, Type::Integer(), OctetLength)},
      {"bit_length", Fixed({kText}, Type::Integer(),
                           [](Arguments in) { return 8 * OctetLength(in).GetAs<int32_t>(); })},
      {"ascii", Fixed({kText}, Type::Integer(), Ascii)},
      {"strpos", Fixed({kText, kText}, Type::Integer(), Strpos)},
      {"starts_with", Fixed({kText, kText}, Type::Boolean(), StartsWith)},
      {"like", BindLike},
      {"ilike", BindLike},
      {"substring", BindSubstring},
      {"substr", BindSubstring},
      {"left", Fixed({kText, kInteger}, Type::Text(), Left)},
      {"right", Fixed({kText, kInteger}, Type::Text(), Right)},
      {"btrim", Fixed({kText, kText}, Type::Text(), TrimEnds<true, true>, 1)},
      {"ltrim", Fixed({kText, kText}, Type::Text(), TrimEnds<true, false>, 1)},
      {"rtrim", Fixed({kText, kText}, Type::Text(), TrimEnds<false, true>, 1)},
      {"split_part", Fixed({kText, kText, kInteger}, Type::Text(), SplitPart)},
  };
}

}  // namespace tuff::builtin
