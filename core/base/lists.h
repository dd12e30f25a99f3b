#pragma once

// One list from another. These stand in for std::ranges::to, which C++20 lacks. Each takes a pointer to a member too.

#include "base/control.h"

#include <algorithm>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace kindred {

/// What `make` gives for each item, in order.
auto mapped(auto&& items, auto make) {
    std::vector<std::decay_t<std::invoke_result_t<decltype(make), decltype(*std::begin(items))>>> results;
    results.reserve(std::size(items));
    for (auto&& item : items) {
        results.push_back(std::invoke(make, item));
    }
    return results;
}

/// The same on the control's threads, as parallelFor() runs them.
auto mappedInParallel(auto&& items, const Control& control, Stage stage, auto make) {
    std::vector<std::decay_t<decltype(make(items[0]))>> results(std::size(items));
    parallelFor(results.size(), control, stage, [&](Task task) { results[task.index] = make(items[task.index]); });
    return results;
}

template <class Items>
auto filtered(const Items& items, auto isKept) {
    std::vector<std::ranges::range_value_t<Items>> kept;
    std::ranges::copy_if(items, std::back_inserter(kept), isKept);
    return kept;
}

std::size_t countIf(const auto& items, auto counts) {
    return static_cast<std::size_t>(std::ranges::count_if(items, counts));
}

template <class Sum = std::size_t>
Sum sumOf(const auto& items, auto weigh) {
    Sum sum = 0;
    for (const auto& item : items) {
        sum += std::invoke(weigh, item);
    }
    return sum;
}

/// The first `most`, or all if there are fewer. It points into the items.
auto firstOf(const auto& items, std::size_t most) {
    return std::span(items).first(std::min(std::size(items), most));
}

void appendAll(auto& list, const auto& more) {
    list.insert(list.end(), std::begin(more), std::end(more));
}

template <class Item>
void appendAll(std::vector<Item>& list, std::vector<Item>&& more) {
    list.insert(list.end(), std::move_iterator(more.begin()), std::move_iterator(more.end()));
}

/// End to end. Each list is freed once it has been moved.
template <class Item>
std::vector<Item> flattened(std::vector<std::vector<Item>> lists) {
    std::vector<Item> all;
    all.reserve(sumOf(lists, std::ranges::size));
    for (std::vector<Item>& list : lists) {
        appendAll(all, std::exchange(list, {}));
    }
    return all;
}

/// In order, and each once.
template <class Item>
std::vector<Item> distinct(std::vector<Item> items) {
    std::ranges::sort(items);
    items.erase(std::unique(items.begin(), items.end()), items.end());
    return items;
}

/// The position of each item, as an id or a plain number.
template <class Position = std::size_t>
std::vector<Position> positionsIn(const auto& items) {
    std::vector<Position> positions(std::size(items));
    std::ranges::generate(positions, [next = std::size_t{0}]() mutable { return Position(next++); });
    return positions;
}

/// By their keys. Equals keep their order.
template <class Item, class Order = std::ranges::less>
std::vector<Item> sortedBy(std::vector<Item> items, auto keyOfItem, Order order = {}) {
    std::ranges::stable_sort(items, order, keyOfItem);
    return items;
}

} // namespace kindred
