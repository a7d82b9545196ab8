# The paper's narrow drawing of a general tree, given as nested nodes.
problem: tree
inputs:
  tree:
    label: cos
    children:
      - label: "-"
        children:
          - {label: "+", children: [xyzzy, 1234, 99, 88]}
          - {label: "+", children: [77, 666666]}
