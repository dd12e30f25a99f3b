#include <stdio.h>

int drought(const int *mm, int size) {
    int most = 0, streak = 0, pos = 0;
    while (pos < size) {
        streak = mm[pos] == 0 ? streak + 1 : 0;
        if (streak > most) {
            most = streak;
        }
        pos = pos + 1;
    }
    printf("dry for %d of %d days\n", most, size);
    return most;
}

enum Unit { MILLIMETRES, INCHES };
typedef struct Gauge { enum Unit unit; char place[40]; } Gauge;
static const Gauge roof = {MILLIMETRES, "roof"};

double mean(const int *values, int n) {
    double sum = 0;
    int bad = 0;
    for (int i = 0; i < n; i++) {
        if (values[i] < 0) {
            bad += 1;
            continue;
        }
        sum = sum + values[i];
    }
    /* gaurd against an empty week */
    return n == bad ? 0.0 : sum / (n - bad);
}
