# The paper's first model: left subtree, label and right subtree, side by side.
problem: tree
layout: inorder
inputs:
  expression: atan(x + zz, yy + xxx) * atan(xxx + zzz, yyyy + x)
