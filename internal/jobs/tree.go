package jobs

import (
	"context"
	"io"
	"strings"

	"algebraworker/internal/config"
	"algebraworker/internal/core"
	"algebraworker/internal/core/tree"
	"algebraworker/internal/grade/exercise"
	"algebraworker/internal/yamldoc"
)

type treeReader struct {
	layout    tree.Layout
	bars, svg bool
	maxDepth  int

	warnedOfDashes bool
}

func configureTree(settings *yamldoc.Mapping, c *config.Config) caseReader {
	r := &treeReader{layout: tree.Compact, bars: true, maxDepth: c.Limits.Depth}
	yamldoc.Read(settings.Get("layout"), &r.layout, yamldoc.Choice(tree.Layouts))
	yamldoc.Read(settings.Get("bars"), &r.bars, yamldoc.Bool)
	yamldoc.Read(settings.Get("svg"), &r.svg, yamldoc.Bool)
	return r
}

func (r *treeReader) fromJob(inputs *yamldoc.Mapping) *task {
	var given yamldoc.Value
	var root *tree.Node
	for _, input := range inputs.Values {
		var read *tree.Node
		switch input.Name {
		case "expression":
			read = r.parse(input, tree.ParseInfix)
		case "sexpr":
			read = r.parse(input, tree.ParseSexpr)
		case "tree":
			read = r.nested(input, 1)
		default:
			continue
		}
		if given.Present() {
			input.Fail("this case has both "+given.Name+" and "+input.Name, "keep one; for several drawings, write inputs as a list")
			return nil
		}
		given, root = input, read
	}
	if !given.Present() && !inputs.Misspelt() {
		inputs.Doc.Fail(inputs.Node, "this case has no tree", "give one of expression, sexpr or tree")
	}
	if root != nil && restoreMinusSigns(root) && !r.warnedOfDashes {
		r.warnedOfDashes = true
		inputs.Doc.Warnf("a long dash at the start of a label was read as a minus sign")
	}
	return r.task(given, root)
}

// restoreMinusSigns undoes a word processor's change of - and -1 into – and –1.
func restoreMinusSigns(root *tree.Node) (changed bool) {
	root.Walk(func(n *tree.Node) {
		for _, dash := range []string{"–", "—"} {
			if rest, found := strings.CutPrefix(n.Label, dash); found && strings.Trim(rest, "0123456789.") == "" {
				n.Label, changed = "-"+rest, true
			}
		}
	})
	return changed
}

func (r *treeReader) fromJudge(in *judgeInput) *task {
	line := in.nextLine()
	if line == nil {
		return nil
	}
	return r.task(line, r.parse(line, tree.ParseSexpr))
}

func (r *treeReader) parse(f field, parser func(string, int) (*tree.Node, error)) *tree.Node {
	root, _ := parseField(f, func(text string) (*tree.Node, error) { return parser(text, r.maxDepth) })
	return root
}

// nested reads a node given as label and children, or a leaf given as its label alone.
func (r *treeReader) nested(v yamldoc.Value, depth int) *tree.Node {
	if depth > r.maxDepth {
		v.Check(core.TooDeep(core.NoOffset, r.maxDepth))
		return nil
	}
	label, children := v, yamldoc.Value{}
	if m, ok := mappingIfAny(v); ok {
		m.Allow([]string{"label", "children"}, nil)
		label, children = m.Need("label", "x"), m.Get("children")
	}
	text, ok := label.Text()
	if refusal := tree.CheckLabel(text); ok && refusal != nil {
		ok = label.Check(refusal)
	}
	node := &tree.Node{Label: text}
	if children.Present() && !children.IsList() && !children.IsEmpty() {
		children.Fail("children must be a list", "write each child after a -, or all of them in [ ]")
		return nil
	}
	if children.IsList() {
		for _, entry := range children.OneOrList() {
			child := r.nested(entry, depth+1)
			node.Children, ok = append(node.Children, child), ok && child != nil
		}
	}
	if !ok {
		return nil
	}
	return node
}

func mappingIfAny(v yamldoc.Value) (*yamldoc.Mapping, bool) {
	if !v.IsMapping() {
		return nil, false
	}
	return v.Mapping()
}

func (r *treeReader) task(at field, root *tree.Node) *task {
	if root == nil {
		return nil
	}
	drawing, err := tree.Lay(root, r.layout)
	if !at.Check(err) {
		return nil
	}
	t := &task{at: at, cost: drawing.Cost(r.bars)}
	if r.svg {
		t.cost.Output += drawing.SVGCost().Output
	}
	t.solve = func(_ context.Context, out *output) error {
		out.explain(func() (string, error) { return drawing.Explain(r.bars), nil })
		if r.svg {
			if err := out.attach("tree", ".svg", func(w io.Writer) error { return drawing.WriteSVG(w, r.bars) }); err != nil {
				return err
			}
		}
		if out.number > 1 {
			if _, err := io.WriteString(out.text, "\n"); err != nil {
				return err
			}
		}
		return drawing.WriteText(out.text, r.bars)
	}
	t.judgeCase = func() exercise.Case { return exercise.Case{root.String()} }
	t.question = func(context.Context, int) (*exercise.Question, error) {
		return exercise.DrawingQuestion(root, r.layout, r.bars), nil
	}
	return t
}

func (r *treeReader) exercise() (exercise.Spec, string) {
	return exercise.Spec{Problem: "tree", Layout: string(r.layout), Bars: r.bars}, ""
}
