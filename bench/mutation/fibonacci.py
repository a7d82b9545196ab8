def occurrences(text, pattern):
    found, at = 0, text.find(pattern)
    while at >= 0:
        found += 1
        at = text.find(pattern, at + 1)
    return found


def count(n, pattern, letters):
    edge = len(pattern) - 1
    words = [(letter[:edge], 1 if letter == pattern else 0, letter[:edge]) for letter in letters]
    for k in range(2, n + 1):
        left, right = words[k - 1], words[k - 2]
        prefix, suffix = left[0], right[2]
        if len(prefix) < edge:
            prefix = (prefix + right[0])[:edge]
        if len(suffix) < edge:
            suffix = left[2] + suffix
            suffix = suffix[max(0, len(suffix) - edge):]
        words.append((prefix, left[1] + right[1] + occurrences(left[2] + right[0], pattern), suffix))
    return words[n][1]


def solve(text, style):
    tokens, out = text.split(), ""
    for case in range(len(tokens) // 2):
        if style == "icpc":
            out += f"Case {case + 1}: "
        out += str(count(int(tokens[2 * case]), tokens[2 * case + 1], "01" if style == "icpc" else "AB")) + "\n"
    return out
