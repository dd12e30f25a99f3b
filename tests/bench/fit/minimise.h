#pragma once

#include <functional>
#include <vector>

namespace kindred::bench {

using Point = std::vector<double>;

/// A local minimum of a smooth function whose coordinates are of the order of 1, by BFGS on finite differences.
Point minimise(const std::function<double(const Point&)>& lossAt, Point start);

} // namespace kindred::bench
