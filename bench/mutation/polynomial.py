def number(text, at):
    start = at
    while at < len(text) and text[at].isdigit():
        at += 1
    return (int(text[start:at]) if at > start else 1), at


def read(text):
    terms, at = [], 0
    while at < len(text):
        sign = -1 if text[at] == "-" else 1
        if text[at] in "+-":
            at += 1
        size, at = number(text, at)
        x = y = 0
        while at < len(text) and text[at] in "xy":
            if text[at] == "x":
                x, at = number(text, at + 1)
            else:
                y, at = number(text, at + 1)
        terms.append((sign * size, x, y))
    return terms


def show(terms, style):
    top = base = ""
    for c, x, y in terms:
        if base != "":
            base += " - " if c < 0 else " + "
        elif c < 0:
            base += "- " if style == "classic" else "-"
        started = abs(c) != 1 or (x == 0 and y == 0)
        if started:
            base += str(abs(c))
        for letter, e in ("x", x), ("y", y):
            if e > 0:
                base += "*" + letter if started and style == "plain" else letter
                started = True
            if e > 1 and style == "plain":
                base += f"^{e}"
            elif e > 1 and style == "latex":
                base += f"^{{{e}}}"
            elif e > 1:
                top += " " * (len(base) - len(top)) + str(e)
                base += " " * len(str(e))
    return base + "\n" if style in ("plain", "latex") else top + "\n" + base + "\n"


def solve(text, style):
    lines, out, at = text.split("\n"), "", 0
    while lines[at] != "#":
        sums = {}
        for c, x, y in read(lines[at]):
            for d, u, v in read(lines[at + 1]):
                sums[x + u, y + v] = sums.get((x + u, y + v), 0) + c * d
        terms = [(c, x, y) for (x, y), c in sums.items() if c != 0]
        terms.sort(key=lambda t: (-t[1], t[2] if style == "uva" else -t[2]))
        out += show(terms, style)
        at += 2
    return out
