problem: polynomial
style: uva
grade:
  programs: products
