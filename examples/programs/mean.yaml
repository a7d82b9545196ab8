# Any other exercise, from a problem package in the Kattis format.
problem: custom
grade:
  programs: mean/class
  tests: mean/tests
