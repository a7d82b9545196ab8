problem_format_version: 2025-09
name: The mean of some numbers
limits:
  time_limit: 1
