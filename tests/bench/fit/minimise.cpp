#include "tests/bench/fit/minimise.h"

#include <numeric>

namespace kindred::bench {
namespace {

double dot(const Point& x, const Point& y) {
    return std::inner_product(x.begin(), x.end(), y.begin(), 0.0);
}

Point moved(Point from, double steps, const Point& direction) {
    for (std::size_t axis = 0; axis < from.size(); ++axis) {
        from[axis] += steps * direction[axis];
    }
    return from;
}

Point times(const std::vector<Point>& matrix, const Point& x) {
    Point product;
    for (const Point& row : matrix) {
        product.push_back(dot(row, x));
    }
    return product;
}

} // namespace

Point minimise(const std::function<double(const Point&)>& lossAt, Point start) {
    const std::size_t size = start.size();
    const auto gradientAt = [&](const Point& at, double loss) {
        constexpr double step = 1e-3;
        Point gradient(size);
        for (std::size_t axis = 0; axis < size; ++axis) {
            Point beside = at;
            beside[axis] += step;
            gradient[axis] = (lossAt(beside) - loss) / step;
        }
        return gradient;
    };
    std::vector<Point> inverseHessian(size, Point(size));
    for (std::size_t axis = 0; axis < size; ++axis) {
        inverseHessian[axis][axis] = 0.02;
    }
    double loss = lossAt(start);
    Point gradient = gradientAt(start, loss);
    for (int round = 0; round < 80; ++round) {
        const Point uphill = times(inverseHessian, gradient);
        double steps = 2;
        double lower = loss;
        while (lower >= loss && steps > 1e-3) {
            steps /= 2;
            lower = lossAt(moved(start, -steps, uphill));
        }
        if (lower >= loss) {
            break;
        }
        const Point step = moved(Point(size), -steps, uphill);
        start = moved(start, 1, step);
        loss = lower;
        const Point next = gradientAt(start, loss);
        const Point change = moved(next, -1, gradient);
        gradient = next;
        if (const double curvature = dot(step, change); curvature > 0) {
            const Point bent = times(inverseHessian, change);
            for (std::size_t axis = 0; axis < size; ++axis) {
                const double along = (step[axis] * (1 + dot(change, bent) / curvature) - bent[axis]) / curvature;
                inverseHessian[axis] = moved(moved(inverseHessian[axis], along, step), -step[axis] / curvature, bent);
            }
        }
    }
    return start;
}

} // namespace kindred::bench
