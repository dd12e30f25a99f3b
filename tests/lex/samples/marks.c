#include <imported.h>
#define SQUARE(total) ((total) * (total))
/* remark: "mean" of // the marks */
double mean(const int *items, int bound) {
    double total = .0;
    for (int i = 0; i < bound; i++) total += items[i] > 0x64 ? 1e+2 : items[i];
    printf("literal \"%f\" /* literal */%c", total, '"');
    return total / bound;
}
// remark: second program
struct node *reverse(struct node *head) {
    struct node *done = NULL;
    while (head) { struct node *rest = head->next; head->next = done; done = head; head = rest; }
    return done;
}
