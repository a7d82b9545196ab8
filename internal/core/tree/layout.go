package tree

import (
	"fmt"

	"algebraworker/internal/core"
)

// A Layout is a rule for placing labels.
type Layout string

// The layouts.
const (
	Compact Layout = "compact"
	Inorder Layout = "inorder"
)

// Layouts lists the layouts, the default first.
var Layouts = []Layout{Compact, Inorder}

// A Place is where one node's label stands.
type Place struct {
	Label  string
	Column int
	Width  int
	// The children are Places[FirstChild : FirstChild+Children] of the drawing.
	FirstChild, Children int
}

// Anchor is the column that the bar above the label points at.
func (p Place) Anchor() int { return p.Column + p.Width/2 }

// A Drawing is a tree laid out. Places runs row by row and left to right, so
// siblings are neighbours and every child comes after its parent. Row r is
// Places[Rows[r]:Rows[r+1]]. The leftmost label is in column 0.
type Drawing struct {
	Places []Place
	Rows   []int
}

// Lay lays a tree out.
func Lay(root *Node, layout Layout) (*Drawing, error) {
	d, nodes := flatten(root)
	if layout != Inorder {
		d.placeByShapes(wedgeCompact)
		return d, nil
	}
	for _, n := range nodes {
		if len(n.Children) != 0 && len(n.Children) != 2 {
			return nil, core.Refuse(
				fmt.Sprintf("the inorder layout takes nodes with no or two children, and %s has %s", core.Quote(n.Label), childCount(n)),
				"use layout: compact")
		}
	}
	d.placeByShapes(wedgeInorder)
	return d, nil
}

func flatten(root *Node) (*Drawing, []*Node) {
	size := 0
	root.Walk(func(*Node) { size++ })
	nodes := append(make([]*Node, 0, size), root)
	d := &Drawing{Places: make([]Place, size), Rows: []int{0}}
	for start := 0; start < len(nodes); {
		end := len(nodes)
		for i := start; i < end; i++ {
			n := nodes[i]
			d.Places[i] = Place{Label: n.Label, Width: Width(n.Label), FirstChild: len(nodes), Children: len(n.Children)}
			nodes = append(nodes, n.Children...)
		}
		d.Rows = append(d.Rows, end)
		start = end
	}
	return d, nodes
}

// placeByShapes folds shapes up the tree with ∧, then hands columns down.
func (d *Drawing) placeByShapes(join wedge) {
	shapes := make([]Shape, len(d.Places))
	starts := make([]int, len(d.Places))
	for i := len(d.Places) - 1; i >= 0; i-- {
		p := &d.Places[i]
		shapes[i] = Shape{Middle: p.Width}
		if first, end := p.FirstChild, p.FirstChild+p.Children; p.Children > 0 {
			shapes[i] = join(p.Width, shapes[first:end], starts[first:end])
		}
	}
	for i := range d.Places {
		p := &d.Places[i]
		p.Column = starts[i] + shapes[i].Left
		for child := p.FirstChild; child < p.FirstChild+p.Children; child++ {
			starts[child] += starts[i]
		}
	}
}

func (d *Drawing) row(r int) []Place { return d.Places[d.Rows[r]:d.Rows[r+1]] }

func (d *Drawing) height() int { return len(d.Rows) - 1 }

// ChildrenOf returns the places of p's children.
func (d *Drawing) ChildrenOf(p Place) []Place {
	return d.Places[p.FirstChild : p.FirstChild+p.Children]
}
