# Programming 1, assignment 3: bike hire
# Name: Omar Haddad

import sys
from collections import namedtuple

Trip = namedtuple("Trip", "rider origin to start minutes")


def read_trips() -> list[Trip]:
    rows = [line.strip().replace(":", ",").split(",") for line in sys.stdin]
    return [Trip(*row[:3], int(row[3]) * 60 + int(row[4]), int(row[5])) for row in rows if len(row) == 6]


def slot_of(known: list[str], label: str) -> int:
    if label not in known:
        known.append(label)
    return known.index(label)


def pennies(ridden: int) -> int:
    owed = 0
    unpaid = ridden - 30
    while unpaid > 0 and owed < 1200:
        owed += 150
        unpaid -= 30
    return owed


def busiest_minute(swing: list[int]) -> int:
    riding = 0
    top = -1
    top_minute = 0
    for minute in range(len(swing)):
        riding += swing[minute]
        if riding > top:
            top = riding
            top_minute = minute
    return top_minute


def report(trips: list[Trip]) -> None:
    people: list[str] = []
    docks: list[str] = []
    purse = [0] * len(trips)
    drift = [0] * (2 * len(trips))
    swing = [0] * 2880
    for ride in trips:
        who = slot_of(people, ride.rider)
        purse[who] = min(purse[who] + pennies(ride.minutes), 1200)
        drift[slot_of(docks, ride.origin)] -= 1
        drift[slot_of(docks, ride.to)] += 1
        swing[ride.start] += 1
        swing[min(ride.start + ride.minutes, 2879)] -= 1
    for who in range(len(people)):
        print(people[who], "must pay", purse[who] / 100)
    for dock in range(len(docks)):
        if drift[dock] > 0:
            print(docks[dock], "is up by", drift[dock])
        elif drift[dock] < 0:
            print(docks[dock], "is down by", abs(drift[dock]))
    peak = busiest_minute(swing)
    print("Most crowded at", peak // 60, "h", peak % 60)


report(read_trips())
