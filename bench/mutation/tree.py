def read(tokens):
    if tokens[-1] != "(":
        return tokens.pop(), []
    tokens.pop()
    label, children = tokens.pop(), []
    while tokens[-1] != ")":
        children.append(read(tokens))
    tokens.pop()
    return label, children


def lay(node, style):
    """Returns a subtree's width, its anchor, and its marks as (row, column, text)."""
    label, children = node
    marks, anchors, width, column = [], [], 0, 0
    for index, child in enumerate(children):
        if index > 0:
            column = width
            width += len(label) if style == "inorder" else 1
        child_width, anchor, below = lay(child, style)
        marks += [(row + 2, start + width, text) for row, start, text in below]
        anchors.append(width + anchor)
        width += child_width
    if len(children) > 0:
        marks.append((1, anchors[0], "-" * (anchors[-1] - anchors[0])))
        marks += [(1, anchor, "|") for anchor in anchors]
        if style == "compact":
            column = (anchors[0] + anchors[-1] + 1) // 2 - len(label) // 2
    marks.append((0, column, label))
    shift = max(0, -column)
    width = max(width, column + len(label)) + shift
    return width, column + shift + len(label) // 2, [(row, start + shift, text) for row, start, text in marks]


def solve(text, style):
    drawings = []
    for line in text.splitlines():
        width, _, marks = lay(read(line.replace("(", "( ").replace(")", " )").split()[::-1]), style)
        rows = [[" "] * width for _ in range(max(mark[0] for mark in marks) + 1)]
        for row, start, mark in marks:
            rows[row][start:start + len(mark)] = mark
        drawings.append("".join("".join(row) + "\n" for row in rows))
    return "\n".join(drawings)
