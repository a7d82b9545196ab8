# Intended: wrong_answer no-overlap
import sys

for line in sys.stdin:
    n, pattern = line.split()
    older, newer = "A", "B"
    for _ in range(int(n)):
        older, newer = newer, newer + older
    print(older.count(pattern))
