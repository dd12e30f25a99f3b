/* Résumé of the week's rainfall – by Ana */
#include <stdio.h>

double average(const int *readings, int count) {
    double total = 0;
    int skipped = 0;
    for (int day = 0; day < count; day++) {
        if (readings[day] < 0) {
            skipped += 1;
            continue;
        }
        total = total + readings[day];
    }
    /* gaurd against an empty week */
    return count == skipped ? 0.0 : total / (count - skipped);
}

int longest_dry_spell(const int *rain, int length) {
    int best = 0, run = 0, at = 0;
    while (at < length) {
        run = rain[at] == 0 ? run + 1 : 0;
        if (run > best) {
            best = run;
        }
        at = at + 1;
    }
    printf("dry for %d of %d days\n", best, length);
    return best;
}
