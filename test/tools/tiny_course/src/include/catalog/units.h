#pragma once

namespace tuff {

int Dozen();
int Gross();

}  // namespace tuff
