# Intended: wrong_answer right-bar-from-right-width
import sys


def place(tokens, start, depth, rows):
    """Draws a subtree from a column on, and returns its anchor, its label's end, its own end and half of its label."""
    label = tokens.pop()
    rows += [{}, {}]
    column, children = start, label == "("
    if children:
        label = tokens.pop()
        left, _, column, _ = place(tokens, start, depth + 2, rows)
    after = end = column + len(label)
    if children:
        right, right_after, end, right_half = place(tokens, after, depth + 2, rows)
        tokens.pop()
        right = after + (end - right_after) + right_half
        rows[depth + 1].update({c: "|" if c in (left, right) else "-" for c in range(left, right + 1)})
    rows[depth].update(enumerate(label, column))
    return column + len(label) // 2, after, end, len(label) // 2


for number, line in enumerate(sys.stdin):
    rows = []
    place(line.replace("(", "( ").replace(")", " )").split()[::-1], 0, 0, rows)
    print("\n" * (number > 0), end="")
    for row in filter(None, rows):
        print("".join(row.get(c, " ") for c in range(max(row) + 1)))
