package exercise

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"algebraworker/internal/core/tree"
)

// The limits of the tree exercise.
const (
	maxNodes      = 200
	maxDepth      = 30
	maxLabel      = 10
	labelAlphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/%^._"
)

type drawing struct {
	layout tree.Layout
	bars   bool
}

func newTree(spec Spec) rules { return drawing{layout: tree.Layout(spec.Layout), bars: spec.Bars} }

// rootOf reads a case that has been admitted.
func rootOf(c Case) *tree.Node {
	root, _ := tree.ParseSexpr(c[0], maxDepth)
	return root
}

func (d drawing) admit(c Case) (Case, error) {
	root, err := tree.ParseSexpr(c[0], maxDepth)
	if err != nil {
		return c, breaksRule("trees of at most %d levels", maxDepth)
	}
	nodes := 0
	root.Walk(func(n *tree.Node) {
		if nodes++; len(n.Label) > maxLabel || strings.Trim(n.Label, labelAlphabet) != "" {
			err = breaksRule("labels of at most %d letters, digits and signs among + - * / %% ^ . _", maxLabel)
		}
	})
	if nodes > maxNodes {
		err = breaksRule("trees of at most %d nodes", maxNodes)
	}
	if err == nil {
		_, err = tree.Lay(root, d.layout)
	}
	return Case{root.String()}, err
}

func (drawing) input(cases []Case) string {
	return printAll(cases, func(c Case, _ int) string { return c[0] + "\n" })
}

func (d drawing) answer(c Case, number int) string { return numbered(d.draw(rootOf(c)), number) }

func (d drawing) draw(root *tree.Node) string {
	laid, _ := tree.Lay(root, d.layout) // the tree has been checked against the layout
	return laid.Text(d.bars)
}

// numbered puts the empty line before every drawing but the first.
func numbered(text string, number int) string {
	if number > 1 {
		return "\n" + text
	}
	return text
}

var tiniestTrees = []Case{{"a"}, {"(a b)"}, {"(a bb)"}, {"(a b c)"}, {"(a bb c)"}, {"(a b cc)"}, {"(aa b c)"}, {"(a b c d)"}, {"(a b (c d e))"}, {"(a (b c d) e)"}}

func (drawing) smaller(c Case) (candidates []Case) {
	candidates = shorterThan(c, tiniestTrees)
	root := rootOf(c)
	// try proposes the tree with one node changed for the moment.
	try := func(n *tree.Node, changed tree.Node) {
		was := *n
		*n = changed
		candidates = append(candidates, Case{root.String()})
		*n = was
	}
	root.Walk(func(n *tree.Node) {
		for _, child := range n.Children {
			try(n, *child)
		}
		try(n, tree.Node{Label: n.Label})
		for i := range n.Children {
			try(n, tree.Node{Label: n.Label, Children: slices.Delete(slices.Clone(n.Children), i, i+1)})
		}
	})
	root.Walk(func(n *tree.Node) {
		for _, length := range below(len(n.Label), 1) {
			try(n, tree.Node{Label: n.Label[:length], Children: n.Children})
		}
	})
	return candidates
}

func (d drawing) suite(rng *rand.Rand) []Test {
	fixed := func(name string, trees ...string) Test {
		test := Test{Name: name}
		for _, text := range trees {
			if c, err := d.admit(Case{text}); err == nil { // inorder leaves out the trees that are not binary
				test.Cases = append(test.Cases, c)
			}
		}
		return test
	}
	random := func(name string, cases, nodes, longest, mostChildren int) Test {
		return draw(d, name, cases, func() Case { return Case{d.randomTree(rng, nodes, longest, mostChildren).String()} })
	}
	chain := func(open, end string) string {
		return strings.Repeat(open, maxDepth-1) + "z" + strings.Repeat(end, maxDepth-1)
	}
	return []Test{
		fixed("sample", "(* (atan (+ x zz) y) 42)", "(+ a b)"),
		fixed("one-node", "x"),
		fixed("one-parent", "(+ a b)"),
		fixed("narrow-labels", "(+ (* a b) (- c d))", "(- (- (- a b) c) d)", "(f (g x) a b c)"),
		fixed("odd-widths", "(add one two)", "(+ abcde (mul x yyy))"),
		fixed("even-widths", "(or aa bb)", "(atan 12 (if 3456 xy))", "(+ a bb)", "(+ aa b)", "(ln xy)"),
		fixed("wide-parents", "(arctangent a b)", "(+ (arctangent a b) (hypotenuse c d))", "(f (logarithm x) y (sign z))"),
		fixed("lopsided", "(+ a (* (- long (/ p q)) r))", "(+ (* r (- (/ p q) long)) a)", "(+ (f a (g b c)) (h (k d e) wide))"),
		fixed("small-between-large", "(r (a (b c (d long longer)) e) (f g (h (i wide widest) j)))",
			"(r (a (b long longer x)) p q (c (d wide widest y)))", "(r (a b c d e f) p (q r) (s (t u v w x y z)))"),
		fixed("signs-as-labels", "(- -1 (% 3.14 (^ x_1 -)))", "(/ * +)"),
		random("random-tiny", 12, 5, 3, 2),
		random("random-small", 10, 9, 4, 3),
		random("random-narrow", 8, 15, 1, 3),
		random("random-wide", 8, 15, maxLabel, 3),
		random("random-bushy", 6, 25, 4, 6),
		random("random-medium", 4, 60, 6, 3),
		fixed("deepest-left", chain("(op ", " y)")),
		fixed("deepest-right", chain("(op y ", ")")),
		random("largest", 3, maxNodes-1, maxLabel, 4),
		random("many-cases", 100, 11, 5, 3),
	}
}

// randomTree grows a tree to about the given size by giving children to random leaves.
func (d drawing) randomTree(rng *rand.Rand, nodes, longest, mostChildren int) *tree.Node {
	leaf := func() *tree.Node {
		label := make([]byte, 1+rng.IntN(longest))
		for i := range label {
			label[i] = labelAlphabet[rng.IntN(26)]
		}
		return &tree.Node{Label: string(label)}
	}
	root := leaf()
	for leaves, size := []*tree.Node{root}, 1; size < nodes; {
		at, children := rng.IntN(len(leaves)), min(1+rng.IntN(mostChildren), nodes-size)
		if d.layout == tree.Inorder {
			children = 2
		}
		for range children {
			leaves[at].Children = append(leaves[at].Children, leaf())
		}
		leaves, size = slices.Replace(leaves, at, at+1, leaves[at].Children...), size+children
	}
	return root
}

var layoutRules = map[tree.Layout]string{
	tree.Inorder: "Every node has no children or two. A node's left subtree, its label and its right subtree take columns side by side,\nwith no gap between them.",
	tree.Compact: "A subtree's box is the columns from its leftmost label to its rightmost. The boxes of siblings stand one column apart.\n" +
		"A parent's anchor is midway between the anchors of its first and last child, rounded up.",
	tree.Tidy: "A parent's anchor is midway between the anchors of its first and last child, rounded up. From left to right, each child's\n" +
		"subtree is moved up to those before it, until on some row two labels are one blank apart. If a row below the children's\n" +
		"pushes it d columns further than its left sibling would, and the label that pushes belongs to the sibling k places before it,\n" +
		"the siblings between them move by d/k, 2d/k and so on. Each sibling's total of such moves is rounded to the nearest column.",
}

func (d drawing) statement() string {
	bars := "Under each row of labels but the last is a row of bars: `|` over each child's anchor, and `-` between the bars of siblings."
	if !d.bars {
		bars = "Print the rows of labels only."
	}
	return fmt.Sprintf(`# Drawing trees

## Input

One tree on each line, until the end of the input; there are at most 100. A leaf is its label. Any other node is a
bracket that holds its label and then its children, with one blank between each two. A label has from 1 to %d letters,
digits and signs among + - * / %% ^ . _. A tree has at most %d nodes and %d levels.

## Output

Draw each tree, with an empty line between two drawings. The nodes of one level share a row, and the leftmost label
starts in column 0. The anchor of a label of width w is its first column + w/2, rounded down.

%s

%s
`, maxLabel, maxNodes, maxDepth, layoutRules[d.layout], bars)
}
