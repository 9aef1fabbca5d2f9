"""Prints the processor time that runaway calls take to be refused at the default limits.

usage: bench_runaways.py [listed] [swept] [WORD...]

`listed` runs the calls of runaways.py. `swept` tries each call of sweep.py on a small budget, and
runs in full the ones whose steps are slowest. Words choose calls by name.
"""
import itertools
import re
import sqlite3
import sys
import time

from calls import LIMIT
from runaways import AT_THE_DEFAULTS, RUNAWAYS
from support import connect
from sweep import jsonata_sweep, logic_sweep

MOST_SECONDS = 5
TRIAL_STEPS = 50000
NOTABLE_SECONDS_PER_STEP = 20e-9
FINALISTS = 8


def seconds_to_refuse(db, call):
    """The time, and what came in place of a refusal."""
    started = time.process_time()
    try:
        outcome = f"gave {call.run(db)!r:.60}"
    except sqlite3.Error as error:
        outcome = "" if re.match(LIMIT, str(error)) else str(error)
    return time.process_time() - started, outcome


def seconds_per_step(db, call, to_beat):
    """Taken from two budgets, so that compiling and reading do not count."""
    first, outcome = seconds_to_refuse(db, call.having(max_steps=TRIAL_STEPS))
    if outcome or first < TRIAL_STEPS * to_beat:
        return 0
    short, long = (min(seconds_to_refuse(db, call.having(max_steps=steps))[0] for _ in range(2))
                   for steps in (TRIAL_STEPS, 6 * TRIAL_STEPS))
    return (long - short) / (5 * TRIAL_STEPS)


def slowest_swept(db, is_chosen):
    slowest = []
    for form, rows in itertools.groupby(itertools.chain(jsonata_sweep(), logic_sweep()),
                                        key=lambda row: row[0]):
        worst = (NOTABLE_SECONDS_PER_STEP, "", None)
        for _, operands, call in rows if is_chosen(form) else ():
            cost = seconds_per_step(db, call, worst[0])
            worst = max(worst, (cost, f"{form} on {operands}", call))
        if worst[2]:
            print(f"{worst[0] * 1e9:5.0f} ns a step  {worst[1]}", flush=True)
            slowest.append(worst)
    return [(name, call) for _, name, call in sorted(slowest, reverse=True)[:FINALISTS]]


def main(words):
    parts = {"listed", "swept"}.intersection(words) or {"listed", "swept"}
    words = set(words) - parts
    db = connect()

    def is_chosen(name):
        return not words or any(word in name for word in words)

    listed = {**RUNAWAYS, **AT_THE_DEFAULTS} if "listed" in parts else {}
    calls = [(name, call) for name, call in listed.items() if is_chosen(name)]
    calls += slowest_swept(db, is_chosen) if "swept" in parts else []
    times = []
    for name, call in calls:
        seconds, outcome = seconds_to_refuse(db, call)
        print(f"{seconds:6.2f} s  {name}  {outcome}".rstrip(), flush=True)
        times.append(seconds)
    print(f"The slowest of {len(times)} took {max(times):.2f} s; the bound is {MOST_SECONDS} s.")


if __name__ == "__main__":
    main(sys.argv[1:])
