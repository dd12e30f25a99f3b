double weighted_mean(const struct mark *marks, int count) {
    double total = 0, weights = 0;
    for (int i = 0; i < count; i++) {
        if (marks[i].excused || marks[i].value < 0) continue;
        total += marks[i].value * marks[i].weight;
        weights += marks[i].weight;
    }
    printf("%d marks add up to %f\n", count, total);
    return weights > 0 ? total / weights : 0;
}
