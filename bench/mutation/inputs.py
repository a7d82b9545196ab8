"""Random inputs of 30 cases each, inside each exercise's statement."""


def polynomial(rng, style, solve):
    def term(most):
        def number():
            return rng.choice(["", "", str(rng.randint(1, most))])
        letters = rng.choice(["", "x", "y", "xy", "yx"])
        return rng.choice("+-") + (number() + "".join(letter + number() for letter in letters) or "1")

    text = ""
    while text.count("\n") < 60:
        most = rng.choice([2, 3, 12, 100])
        pair = "".join("".join(term(most) for _ in range(rng.randint(1, 4))).lstrip("+") + "\n" for _ in range(2))
        answer = solve(pair + "#\n", style)
        if answer.strip() and max(map(len, answer.split("\n"))) <= 80:
            text += pair
    return text + "#\n"


def fibonacci(rng, style, solve):
    older, word = "01" if style == "icpc" else "AB"
    while len(word) < 2000:
        older, word = word, word + older
    text = ""
    for _ in range(30):
        length = rng.randint(1, rng.choice([3, 20, 200 if style == "icpc" else 20]))
        pattern = word[rng.randrange(999):][:length] if rng.random() < 0.7 else "".join(rng.choices(word, k=length))
        n = rng.randint(0, rng.choice([5, 15, 90 if style == "icpc" else 50]))
        text += f"{n}\n{pattern}\n" if style == "icpc" else f"{n} {pattern}\n"
    return text


def tree(rng, style, solve):
    def node(depth):
        label = "".join(rng.choices("abc+-*19", k=rng.randint(1, rng.choice([2, 10]))))
        if depth == 0 or rng.random() < 0.3:
            return label
        children = 2 if style == "inorder" else rng.randint(1, 3)
        return "(" + " ".join([label] + [node(depth - 1) for _ in range(children)]) + ")"

    return "".join(node(rng.randint(0, 4)) + "\n" for _ in range(30))
