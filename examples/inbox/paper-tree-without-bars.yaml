# The same tree as an s-expression, before the bars are added.
problem: tree
layout: inorder
bars: false
inputs:
  sexpr: (* (atan (+ x zz) (+ yy xxx)) (atan (+ xxx zzz) (+ yyyy x)))
