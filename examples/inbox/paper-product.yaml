# The paper's product. Digits straight after a letter are its exponent.
problem: polynomial
inputs:
  a: -yx8+9x3-1+y
  b: x5y+1+x3
