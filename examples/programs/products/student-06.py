# Intended: wrong_answer missing-constant-one
import re


def read(line):
    for sign, digits, letters in re.findall(r"([-+]?)(?=\w)(\d*)(\w*)", line):
        powers = {letter: int(e or 1) for letter, e in re.findall(r"([xy])(\d*)", letters)}
        yield int(sign + (digits or "1")), powers.get("x", 0), powers.get("y", 0)


while (first := input()) != "#":
    second, sums = input(), {}
    for c, x, y in read(first):
        for d, u, v in read(second):
            key = (x + u, y + v)
            sums[key] = sums.get(key, 0) + c * d
    terms = [(c, x, y) for (x, y), c in sums.items() if c != 0]
    top = base = ""
    for c, x, y in sorted(terms, key=lambda t: (-t[1], t[2])):
        base += (" - " if c < 0 else " + ") if base else "-" * (c < 0)
        if abs(c) != 1:
            base += str(abs(c))
        for letter, e in ("x", x), ("y", y):
            base += letter * (e > 0)
            if e > 1:
                top = top.ljust(len(base)) + str(e)
                base += " " * len(str(e))
    print(top + "\n" + base)
