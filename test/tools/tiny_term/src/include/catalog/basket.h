#pragma once

#include <map>
#include <memory>

namespace tuff {

class Basket {
 public:
  virtual ~Basket() = default;

  /// Returns how many eggs the basket then holds.
  virtual int Add(int dozens) = 0;
  virtual int PriceOf(int eggs) const = 0;
};

std::unique_ptr<Basket> MakeBasket();

/// Supplied inline code may use what a task may not.
inline int CentsForAnEgg() { return std::map<int, int>{{1, 25}}.at(1); }

}  // namespace tuff
