package core

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"testing"
)

func TestEachSharesWorkAndKeepsFaultsWithTheCaller(t *testing.T) {
	helpers := make(chan func())
	go func() {
		for {
			select {
			case work := <-helpers:
				work()
			case <-t.Context().Done():
				return
			}
		}
	}()
	ctx := WithHelpers(t.Context(), helpers)
	var both sync.WaitGroup
	together := func(then func() error) func(int) error { // it would hang unless the helper took one
		both.Add(2)
		return func(int) error { both.Done(); both.Wait(); return then() }
	}
	if err := Each(ctx, 2, together(func() error { return io.EOF })); !errors.Is(err, io.EOF) {
		t.Errorf("err = %v", err)
	}
	defer func() {
		if value := recover(); !strings.HasPrefix(fmt.Sprint(value), "boom") {
			t.Errorf("recovered %v", value)
		}
	}()
	_ = Each(ctx, 2, together(func() error { panic("boom") }))
}
