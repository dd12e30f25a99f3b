#include <stdio.h>

struct Week { long wet; unsigned days; unsigned dry; };

static void note(struct Week *week, int amount) {
    switch (amount) {
    case -1: return;
    case 0: ++week->dry; break;
    default: week->wet += amount;
    }
    ++week->days;
}

int main(void) {
    struct Week week = {0};
    int amount;
    do {
        note(&week, (scanf("%d", &amount), amount));
    } while (!feof(stdin));
    printf("%f\n", (double)week.wet / week.days);
    return 0;
}
