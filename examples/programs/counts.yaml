# A class with a right program in every language, and a wrong one for each verdict and mistake.
# The first line of each file says what it is meant to get.
problem: fibonacci
inputs: {n: 37, pattern: AB}   # joins the generated tests
grade:
  programs: counts
  time_limit: 1s               # the default is 2s; a short limit keeps the example quick
  memory_limit: 128MiB
