struct node *reverse_after(struct node *head, size_t kept) {
    struct node **link = &head, *done = NULL;
    while (*link != NULL && kept-- > 0) link = &(*link)->next;
    for (struct node *rest = *link, *next; rest != NULL; rest = next) {
        next = rest->next;
        rest->next = done;
        done = rest;
    }
    *link = done;
    return head;
}
