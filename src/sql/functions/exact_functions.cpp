// Functions that keep a DECIMAL exact, and so whose result's type follows their arguments'.

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "common/error.h"
#include "sql/functions/call.h"
#include "type/arithmetic.h"
#include "type/cast.h"
#include "type/compare.h"

namespace tuff::builtin {
namespace {

enum class Rounding { kNearest, kTowardsZero, kUp, kDown };

/// More places than this, either way, make no difference to any DOUBLE.
constexpr int64_t kMaxRoundingPlaces = 400;

/// `units` times ten to the power of `-scale`. Unlike a Decimal's, the scale may be anything.
struct Digits {
  int128_t units;
  int scale;
};

/// A DOUBLE counts as its shortest spelling, so that 1.005 rounds as it reads.
Digits DigitsOf(const Value& number) {
  if (number.GetTypeId() != TypeId::kDouble) {
    return {number.RawBits(), number.RawScale()};
  }
  if (!std::isfinite(number.RawDouble())) {
    throw Error(ErrorCode::kOverflow, "{} is out of range for DECIMAL", number.ToString());
  }
  std::array<char, 32> buffer{};
  char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), number.RawDouble(),
                            std::chars_format::scientific)
                  .ptr;
  char* e = std::find(buffer.data(), end, 'e');
  int exponent = 0;
  std::from_chars(e + (e[1] == '+' ? 2 : 1), end, exponent);
  const Decimal mantissa = Decimal::Parse(std::string_view(buffer.data(), e - buffer.data()));
  return {mantissa.units, mantissa.scale - exponent};
}

Digits RoundDigits(Digits number, int places, Rounding rounding) {
  if (places >= number.scale) {
    return number;
  }
  // No number has 20 digits, so dropping more is the same as dropping that many.
  int128_t divisor = 1;
  for (int i = std::min(number.scale - places, 20); i > 0; --i) {
    divisor *= 10;
  }
  const int128_t dropped = number.units % divisor;
  const int sign = dropped < 0 ? -1 : 1;
  const bool away = (rounding == Rounding::kNearest && 2 * dropped * sign >= divisor) ||
                    (rounding == Rounding::kUp && dropped > 0) ||
                    (rounding == Rounding::kDown && dropped < 0);
  return {number.units / divisor + (away ? sign : 0), places};
}

/// `scale` is at least that of `number`.
Decimal DecimalOfDigits(Digits number, int scale) {
  for (; number.scale < scale && number.units == static_cast<int64_t>(number.units);
       ++number.scale) {
    number.units *= 10;
  }
  return Decimal::Checked(number.units, scale);
}

int PlacesOf(const Value& places) {
  return static_cast<int>(std::clamp(places.RawBits(), -kMaxRoundingPlaces, kMaxRoundingPlaces));
}

ExpressionRef BindRoundingToPlaces(Call* call, Rounding rounding) {
  const Value* places = call->ConstantAt(1);
  if (places == nullptr && call->TypeAt(0).id == TypeId::kDouble) {
    return call->Make(Type::Double(), [rounding](Arguments in) {
      if (!std::isfinite(in[0].RawDouble())) {
        return in[0];
      }
      const Digits rounded = RoundDigits(DigitsOf(in[0]), PlacesOf(in[1]), rounding);
      return Cast(fmt::format("{}e{}", static_cast<int64_t>(rounded.units), -rounded.scale),
                  Type::Double());
    });
  }
  const int scale = places == nullptr ? call->TypeAt(0).scale : std::max(PlacesOf(*places), 0);
  if (scale > kMaxDecimalDigits) {
    throw Error(ErrorCode::kNotSupported, "not supported: a DECIMAL of more than {} digits",
                kMaxDecimalDigits);
  }
  return call->Make(Type::Decimal(kMaxDecimalDigits, scale), [rounding, scale](Arguments in) {
    return DecimalOfDigits(RoundDigits(DigitsOf(in[0]), PlacesOf(in[1]), rounding), scale);
  });
}

Binder Rounds(Rounding rounding, double (*on_double)(double)) {
  return [=](Call* call) {
    if (rounding == Rounding::kUp || rounding == Rounding::kDown) {
      call->Match({Accepts::kNumber});
    } else {
      call->Match({Accepts::kNumber, Accepts::kInteger}, 1);
    }
    if (call->Size() == 2) {
      return BindRoundingToPlaces(call, rounding);
    }
    if (call->TypeAt(0).id != TypeId::kDecimal) {
      return call->Make(Type::Double(),
                        [=](Arguments in) { return on_double(in[0].GetAs<double>()); });
    }
    return call->Make(Type::Decimal(kMaxDecimalDigits, 0), [=](Arguments in) {
      return DecimalOfDigits(RoundDigits(DigitsOf(in[0]), 0, rounding), 0);
    });
  };
}

ExpressionRef BindAbs(Call* call) {
  call->Match({Accepts::kNumber});
  const Type type = call->TypeAt(0);
  if (type.id == TypeId::kDouble) {
    return call->Make(type, [](Arguments in) { return std::abs(in[0].RawDouble()); });
  }
  if (type.id == TypeId::kDecimal) {
    return call->Make(type, [](Arguments in) {
      const auto magnitude = std::abs(in[0].RawBits());
      return Decimal{magnitude, in[0].RawScale()};
    });
  }
  return call->Make(type, [](Arguments in) {
    const int128_t number = in[0].RawBits();
    return Value::CheckedInteger(in[0].GetTypeId(), number < 0 ? -number : number);
  });
}

int SignOf(const Value& number) {
  const auto x = number.GetAs<double>();
  return static_cast<int>(x > 0) - static_cast<int>(x < 0);
}

ExpressionRef BindSign(Call* call) {
  call->Match({Accepts::kNumber});
  if (call->TypeAt(0).id == TypeId::kDecimal) {
    return call->Make(Type::Decimal(kMaxDecimalDigits, 0),
                      [](Arguments in) { return Decimal{SignOf(in[0])}; });
  }
  return call->Make(Type::Double(),
                    [](Arguments in) { return static_cast<double>(SignOf(in[0])); });
}

void MatchExactPair(Call* call) {
  call->Match({Accepts::kNumber, Accepts::kNumber});
  call->Require(call->TypeAt(0).id != TypeId::kDouble && call->TypeAt(1).id != TypeId::kDouble,
                "two integers or decimals");
}

ExpressionRef BindMod(Call* call) {
  MatchExactPair(call);
  const ArithmeticFunction modulo =
      ResolveArithmetic(ArithmeticOp::kModulo, call->TypeAt(0), call->TypeAt(1));
  return call->Make(modulo.result_type,
                    [apply = modulo.apply](Arguments in) { return apply(in[0], in[1]); });
}

ExpressionRef BindDiv(Call* call) {
  MatchExactPair(call);
  return call->Make(Type::Decimal(kMaxDecimalDigits, 0), [](Arguments in) {
    if (in[1].RawBits() == 0) {
      throw Error(ErrorCode::kDivisionByZero, "division by zero");
    }
    const int scale = std::max(in[0].RawScale(), in[1].RawScale());
    return Decimal::Checked(in[0].RawDecimal().UnitsAt(scale) / in[1].RawDecimal().UnitsAt(scale),
                            0);
  });
}

/// GREATEST for a `direction` of 1, and LEAST for -1. Both skip NULLs.
Binder Extreme(int direction) {
  return [direction](Call* call) {
    call->Require(call->Size() > 0, "at least one value");
    Type type;
    std::vector<Operand> unified;
    for (ExpressionRef& argument : Unify(call->GetArguments(), call->GetName(), &type)) {
      unified.push_back({std::move(argument)});
    }
    const CompareFunction compare = ResolveComparison(type.id, type.id);
    return Call(call->GetName(), std::move(unified)).MakeSeeingNulls(type, [=](Arguments in) {
      const Value* best = in.data();
      for (const Value& value : in.subspan(1)) {
        if (!value.IsNull() && (best->IsNull() || direction * compare(value, *best) > 0)) {
          best = &value;
        }
      }
      return *best;
    });
  };
}

}  // namespace

std::vector<Function> ExactFunctions() {
  const Binder ceiling = Rounds(Rounding::kUp, [](double x) { return std::ceil(x); });
  return {
      {"abs", BindAbs},
      {"sign", BindSign},
      {"ceil", ceiling},
      {"ceiling", ceiling},
      {"floor", Rounds(Rounding::kDown, [](double x) { return std::floor(x); })},
      {"round", Rounds(Rounding::kNearest, [](double x) { return std::nearbyint(x); })},
      {"trunc", Rounds(Rounding::kTowardsZero, [](double x) { return std::trunc(x); })},
      {"mod", BindMod},
      {"div", BindDiv},
      {"greatest", Extreme(1)},
      {"least", Extreme(-1)},
  };
}

}  // namespace tuff::builtin
