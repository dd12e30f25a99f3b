#include <stdlib.h>

static float fold(char **words, float sofar, float seen) {
    if (!*words) return sofar / seen;
    else if (**words == '-') return fold(words + 1, sofar, seen);
    else return fold(words + 1, sofar + strtof(*words, NULL), seen + 1);
}

int main(int argc, char **argv) {
    (void)argc;
    puts(gcvt(fold(&argv[1], 0, 0), 4, malloc(sizeof(char) << 5)));
    return 0;
}
