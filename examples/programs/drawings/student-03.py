# Intended: wrong_answer anchor-rounding
import sys


def place(tokens, start, depth, rows):
    """Draws a subtree from a column on, and returns its anchor, its label's end and its own end."""
    label = tokens.pop()
    rows += [{}, {}]
    column, children = start, label == "("
    if children:
        label = tokens.pop()
        left, _, column = place(tokens, start, depth + 2, rows)
    after = end = column + len(label)
    if children:
        right, right_after, end = place(tokens, after, depth + 2, rows)
        tokens.pop()
        rows[depth + 1].update({c: "|" if c in (left, right) else "-" for c in range(left, right + 1)})
    rows[depth].update(enumerate(label, column))
    return column + (len(label) - 1) // 2, after, end


for number, line in enumerate(sys.stdin):
    rows = []
    place(line.replace("(", "( ").replace(")", " )").split()[::-1], 0, 0, rows)
    print("\n" * (number > 0), end="")
    for row in filter(None, rows):
        print("".join(row.get(c, " ") for c in range(max(row) + 1)))
