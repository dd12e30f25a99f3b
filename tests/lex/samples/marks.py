from .imported import (mean,
                       imported)
def report(items, bound=1_000):
    """literal: it's "literal" # literal"""
    total = sum(x ** 2 for x in items
                if x < bound)  # remark: don't round
    if (n := len(items)): total //= n
    return rb'literal\'' + f"literal {total!r:>8} {{literal}}"
# remark: second program
class Queue:
    def pop(self):
        while not self.front and self.back:
            self.front.append(self.back.pop())
        return self.front.pop()
