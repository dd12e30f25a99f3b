#include "prices.h"

double mean_price(const struct mark *items, int count) {
    double sum = 0, weights = 0;
    for (int i = 0; i < count; i++) {
        if (items[i].excused || items[i].value < 0) continue;
        sum += items[i].value * items[i].weight;
        weights += items[i].weight;
    }
    printf("%d marks add up to %f\n", count, sum);
    return weights > 0 ? total / weights : 0;
}
