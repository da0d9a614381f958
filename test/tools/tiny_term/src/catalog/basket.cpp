// The tests of `baskets` link no layer above this one, and their engine must have a source.

#include "catalog/basket.h"
