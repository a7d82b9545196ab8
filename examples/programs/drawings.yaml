problem: tree
layout: inorder
grade:
  programs: drawings
