# A class's typed answers, as a form exported them. The inputs are the questions.
problem: polynomial
inputs:
  - {a: x + 1, b: x - 1}
  - {a: x^2 + 2, b: x^3 - 1}
  - {a: x + y, b: x + y}
  - {a: 2x^2y - 3, b: x^3y^2 + x}
grade:
  title: Week 3, multiplying polynomials
  answers: week3.csv
