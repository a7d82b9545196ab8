# How often does AB occur in F37?
problem: fibonacci
inputs:
  n: 37
  pattern: AB
