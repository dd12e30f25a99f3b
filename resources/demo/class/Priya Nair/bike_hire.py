# Programming 1, assignment 3: bike hire
# Name: Priya Nair

import csv
import sys
from collections import Counter
from datetime import datetime, timedelta
from itertools import accumulate
from math import ceil

halves: Counter[str] = Counter()
moved: Counter[str] = Counter()
changes: Counter[datetime] = Counter()

for customer, source, target, clock, duration in csv.reader(sys.stdin):
    left = datetime.strptime(clock, "%H:%M")
    halves[customer] += ceil(int(duration) / 30) - 1
    moved.update([target])
    moved.subtract([source])
    changes.update({left: 1})
    changes.subtract({left + timedelta(minutes=int(duration)): 1})

for customer, number in sorted(halves.items()):
    print(f"{customer:<12}{1.5 * sorted((0, number, 8))[1]:>6.2f}")
print("Gained:", dict(+moved))
print("Lost:", dict(-moved))

moments = sorted(changes)
level, moment = max(zip(accumulate(changes[m] for m in moments), moments), key=lambda entry: entry[0])
print(f"{level} bikes on the road at {moment:%H:%M}")
