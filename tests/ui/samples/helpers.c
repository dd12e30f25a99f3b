#include <stdio.h>
#include <string.h>

struct station {
    char name[32];
    int height;
};

int read_stations(const char *path, struct station *all, int most) {
    FILE *in = fopen(path, "r");
    int count = 0;
    if (in == NULL) {
        perror(path);
        return -1;
    }
    while (count < most && fscanf(in, "%31s %d", all[count].name, &all[count].height) == 2) {
        count++;
    }
    fclose(in);
    return count;
}

struct station *station_called(struct station *all, int count, const char *name) {
    while (count-- > 0) {
        if (strcmp(all[count].name, name) == 0) {
            return &all[count];
        }
    }
    return NULL;
}
