# Settings stand beside `problem` and apply to every case.
problem: polynomial
style: plain
inputs:
  - {a: x + 1, b: x - 1}
  - {a: (a + b)^2, b: a − b}
  - {a: x/2 + y², b: 12345678901234567890x}
