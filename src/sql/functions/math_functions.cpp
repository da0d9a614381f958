// Functions from DOUBLE to DOUBLE. As in PostgreSQL, a NaN comes out only if one went in.

#include <cmath>
#include <numbers>

#include "common/error.h"
#include "sql/functions/call.h"
#include "type/arithmetic.h"

namespace tuff::builtin {
namespace {

constexpr double kRadiansPerDegree = std::numbers::pi / 180;

void RequireDefined(bool defined, std::string_view what) {
  if (!defined) {
    throw Error(ErrorCode::kInvalidArgument, "cannot take {}", what);
  }
}

double RequireNoUnderflow(double result, bool may_be_zero) {
  if (result == 0 && !may_be_zero) {
    throw Error(ErrorCode::kOverflow, "value too close to zero for DOUBLE");
  }
  return result;
}

double Positive(double x) {
  RequireDefined(x != 0, "the logarithm of zero");
  RequireDefined(x > 0 || std::isnan(x), "the logarithm of a negative number");
  return x;
}

double SquareRoot(double x) {
  RequireDefined(x >= 0 || std::isnan(x), "the square root of a negative number");
  return std::sqrt(x);
}

double Exponential(double x) {
  return RequireNoUnderflow(CheckDoubleResult(std::exp(x), x, x), std::isinf(x));
}

Value Power(Arguments in) {
  const double base = in[0].RawDouble();
  const double exponent = in[1].RawDouble();
  RequireDefined(!(base == 0 && exponent < 0), "a negative power of zero");
  RequireDefined(!(base < 0 && std::floor(exponent) < exponent),
                 "a fractional power of a negative number");
  return RequireNoUnderflow(CheckDoubleResult(std::pow(base, exponent), base, exponent),
                            base == 0 || std::isinf(base) || std::isinf(exponent));
}

/// log(x) to base 10, or log(base, x).
Value Logarithm(Arguments in) {
  const double x = Positive(in.back().RawDouble());
  if (in.size() == 1) {
    return std::log10(x);
  }
  const double base = Positive(in[0].RawDouble());
  if (base == 1) {
    throw Error(ErrorCode::kDivisionByZero, "division by zero");
  }
  // The extra digits make log(5, 125) exactly 3.
  return static_cast<double>(std::log(static_cast<long double>(x)) /
                             std::log(static_cast<long double>(base)));
}

Function OfOneDouble(const char* name, double (*function)(double)) {
  return {name, Fixed({Accepts::kDouble}, Type::Double(), [=](Arguments in) {
            const double result = function(in[0].RawDouble());
            if (std::isnan(result) && !std::isnan(in[0].RawDouble())) {
              throw Error(ErrorCode::kInvalidArgument, "{} is out of range for {}",
                          in[0].ToString(), name);
            }
            return result;
          })};
}

}  // namespace

std::vector<Function> MathFunctions() {
  const std::vector<Accepts> two_numbers(2, Accepts::kDouble);
  const Binder power = Fixed(two_numbers, Type::Double(), Power);
  return {
      {"^", power},
      {"pow", power},
      {"power", power},
      {"log", Fixed(two_numbers, Type::Double(), Logarithm, 1)},
      {"pi", Fixed({}, Type::Double(), [](Arguments /*none*/) { return std::numbers::pi; })},
      {"atan2",
       Fixed(two_numbers, Type::Double(),
             [](Arguments in) { return std::atan2(in[0].RawDouble(), in[1].RawDouble()); })},
      OfOneDouble("sqrt", SquareRoot),
      OfOneDouble("cbrt", [](double x) { return std::cbrt(x); }),
      OfOneDouble("exp", Exponential),
      OfOneDouble("ln", [](double x) { return std::log(Positive(x)); }),
      OfOneDouble("log10", [](double x) { return std::log10(Positive(x)); }),
      OfOneDouble("degrees",
                  [](double x) { return CheckDoubleResult(x / kRadiansPerDegree, x, x); }),
      OfOneDouble("radians", [](double x) { return x * kRadiansPerDegree; }),
      OfOneDouble("sin", [](double x) { return std::sin(x); }),
      OfOneDouble("cos", [](double x) { return std::cos(x); }),
      OfOneDouble("tan", [](double x) { return std::tan(x); }),
      OfOneDouble("cot", [](double x) { return 1 / std::tan(x); }),
      OfOneDouble("asin", [](double x) { return std::asin(x); }),
      OfOneDouble("acos", [](double x) { return std::acos(x); }),
      OfOneDouble("atan", [](double x) { return std::atan(x); }),
      OfOneDouble("sinh", [](double x) { return std::sinh(x); }),
      OfOneDouble("cosh", [](double x) { return std::cosh(x); }),
      OfOneDouble("tanh", [](double x) { return std::tanh(x); }),
      OfOneDouble("asinh", [](double x) { return std::asinh(x); }),
      OfOneDouble("acosh", [](double x) { return std::acosh(x); }),
      OfOneDouble("atanh", [](double x) { return std::atanh(x); }),
  };
}

}  // namespace tuff::builtin
