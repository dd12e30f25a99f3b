#include "imported.h"
using namespace imported;
template <class T> T sum(const vector<vector<T>>& items, T bound = 1'000) {
    T total{}; // remark: it's empty
    for (const auto& row : items) {
        for_each(row.begin(), row.end(), [&](T x) { total += min(x, bound); });
    }
    cout << R"tag(literal )" /* literal)tag" << total << u8'\'';
    return total;
}
// remark: second program
class Stack {
public:
    int pop() { if (top_ == nullptr) throw std::range_error("literal"); return *top_--; }
    ~Stack() noexcept { delete[] base_; }
};
