package watch

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// onceRetries is how often `once` tries again after an error before it leaves the job to the next run.
const onceRetries = 3

// folderTrouble is a subject of notices that no file name can be.
const folderTrouble = "/"

// advance starts whatever can be started, and returns when to look again. The
// zero time means that only the end of some work can change anything.
func (w *worker) advance(ctx context.Context) time.Time {
	if w.Once && w.pauses > onceRetries {
		return time.Time{}
	}
	if time.Now().Before(w.pausedUntil) {
		return w.pausedUntil
	}
	if err := w.takeIn(); err != nil {
		w.notices.trouble(folderTrouble, "cannot use the inbox or the outbox", err)
		w.pauses++
		w.pausedUntil = time.Now().Add(w.backOff(w.pauses))
		w.ready, w.nextScan = nil, w.pausedUntil
		return w.pausedUntil
	}
	wakeAt := w.startWaiting(ctx)
	if len(w.ready) == 0 {
		return earliest(wakeAt, w.scanDue())
	} else if w.wantsClaims() {
		return time.Now()
	}
	return wakeAt
}

func (w *worker) backOff(failures int) time.Duration {
	return min(w.Poll, 50*time.Millisecond<<min(failures, 16))
}

func (w *worker) scanDue() time.Time {
	due := earliest(w.nextScan, w.recheck)
	if !due.IsZero() && due.Before(w.scanAllowed) {
		return w.scanAllowed
	}
	return due
}

// wantsClaims is true when half of the queue is free, so that claims come in batches.
func (w *worker) wantsClaims() bool {
	return w.working+w.queued() <= w.Queue/2 && w.syncing < syncRoom
}

// queued counts the waiting claims that take room in the queue: all but those that wait for a writer or an attachment.
func (w *worker) queued() (n int) {
	for _, c := range w.waiting {
		if c.notBefore.IsZero() || c.failures > 0 && !w.givenUp(c) {
			n++
		}
	}
	return n
}

func (w *worker) givenUp(c *claim) bool { return w.Once && c.failures > onceRetries }

// takeIn scans the inbox if it is time to, and claims as many settled files as the queue has room for.
func (w *worker) takeIn() error {
	start, due := time.Now(), w.scanDue()
	mustScan := len(w.ready) == 0 && !due.IsZero() && !start.Before(due)
	if !mustScan && (len(w.ready) == 0 || !w.wantsClaims()) {
		return nil
	}
	if err := errors.Join(w.attach(), w.prepareOutbox()); err != nil {
		return err
	}
	if mustScan {
		if err := w.events.watch(w.Inbox); err != nil {
			w.notices.warn("/events", "no file-system events; polling alone", "error", err.Error())
		}
		if err := w.scan(); err != nil {
			return err
		}
		w.scanAllowed = time.Now().Add(2 * time.Since(start))
		if w.nextScan = start.Add(w.Poll); w.Once {
			w.nextScan = time.Time{}
		}
	}
	if err := w.claimReady(); err != nil {
		return err
	}
	if w.pauses = 0; w.notices.clear(folderTrouble) {
		w.Log.Info("the inbox and the outbox work again")
	}
	return nil
}

func (w *worker) prepareOutbox() error {
	remade, err := w.outbox.prepare()
	if remade {
		w.Log.Warn("the outbox was removed or replaced", "outbox", w.Outbox)
	}
	return err
}

func (w *worker) claimReady() (err error) {
	var b *batch
	defer func() {
		if b != nil && b.claims == 0 {
			b.close()
		}
	}()
	for room := w.Queue - w.working - w.queued(); room > 0 && len(w.ready) > 0; {
		file := w.ready[0]
		w.ready[0], w.ready = nil, w.ready[1:]
		if !w.claimable(file) || w.nameIsHeld(file) {
			continue
		}
		if b == nil {
			if b, err = w.inbox.newBatch(); err != nil {
				b = nil
				return err
			}
		}
		c := &claim{batch: b, name: file.name, received: file.first, seen: file.seen}
		from := filepath.Join(w.Inbox, file.name)
		err := w.disk.do("claim", from, func() error { return os.Rename(from, c.path()) })
		if err != nil {
			// Over a network, a rename can succeed and still report an error.
			if _, missing := b.root.Lstat(c.name); missing != nil {
				if !errors.Is(err, fs.ErrNotExist) {
					w.notices.trouble(file.name, "cannot take a job file", err)
				}
				continue
			}
		}
		w.forget(file.name)
		w.hold(c)
		room--
	}
	return nil
}

// nameIsHeld keeps a file in the inbox while an earlier job of its name is unfinished, so that results keep their order.
func (w *worker) nameIsHeld(file *sighting) bool {
	holders := w.holders[resultKey(file.name)]
	if len(holders) == 0 {
		return false
	}
	holders[0].followed = true
	return true
}

func (w *worker) hold(c *claim) {
	key := resultKey(c.name)
	w.holders[key] = append(w.holders[key], c)
	w.waiting = append(w.waiting, c)
	w.batches[c.batch.name] = c.batch
	c.batch.claims++
}

// startWaiting hands out the claims that are due, and returns when the next one is.
// A claim that was running at a crash runs alone, so that the next crash has one suspect.
func (w *worker) startWaiting(ctx context.Context) (next time.Time) {
	now := time.Now()
	suspectIsDue := false
	w.waiting = slices.DeleteFunc(w.waiting, func(c *claim) bool {
		switch {
		case w.givenUp(c) || w.holders[resultKey(c.name)][0] != c:
			return false
		case c.notBefore.After(now):
			next = earliest(next, c.notBefore)
			return false
		case c.crashes > 0 && w.working > 0:
			suspectIsDue = true
			return false
		case suspectIsDue || w.alone || w.working >= w.Queue || w.syncing >= syncRoom:
			return false
		}
		if c.failures > 0 {
			_ = w.prepareOutbox() // if it is still broken, the claim meets the error and reports it
		}
		w.working, w.alone = w.working+1, c.crashes > 0
		c.attachments.hurried = c.followed
		go func() { w.worked <- outcome{claim: c, err: w.work(ctx, c)} }()
		return true
	})
	return next
}

func (w *worker) afterWork(ctx context.Context, o outcome) {
	w.working, w.alone = w.working-1, false
	if o.err != nil {
		w.postpone(ctx, o)
		return
	}
	w.syncing++
	w.committer.staged <- o.claim
}

func (w *worker) afterCommit(ctx context.Context, o outcome) {
	w.syncing--
	if o.err != nil {
		w.postpone(ctx, o)
		return
	}
	w.finished++
	w.letGo(o.claim)
	if o.claim.published != nil {
		o.claim.published(filepath.Join(w.Outbox, resultName(o.claim.name)))
	}
}

func (w *worker) postpone(ctx context.Context, o outcome) {
	c, delay := o.claim, max(w.Settle, 100*time.Millisecond)
	switch {
	case ctx.Err() != nil:
	case errors.Is(o.err, errWithdrawn), errors.Is(o.err, errNotRegular):
		w.Log.Warn("a job was taken away before it was read", "job", c.name)
		_ = c.giveBack() // there is something to give back only if a link took the file's place
		w.letGo(c)
		return
	case errors.Is(o.err, errAwaiting):
		if w.notices.fresh(c.id(), o.err.Error()) {
			w.Log.Info(o.err.Error(), "job", c.name)
		}
	case errors.Is(o.err, errBeingWritten):
	default:
		c.failures++
		delay = w.backOff(c.failures)
		w.notices.trouble(c.id(), "cannot finish "+c.name, o.err)
	}
	c.notBefore = time.Now().Add(delay)
	w.waiting = append(w.waiting, c)
}

func (w *worker) letGo(c *claim) {
	w.notices.clear(c.id())
	key := resultKey(c.name)
	if w.holders[key] = w.holders[key][1:]; len(w.holders[key]) == 0 {
		delete(w.holders, key)
	}
	if c.batch.claims--; c.batch.claims == 0 {
		c.batch.close()
		delete(w.batches, c.batch.name)
	}
	// `once` ends with a scan that finds nothing.
	if c.followed || w.Once && len(w.holders) == 0 {
		w.nextScan = time.Now()
	}
}
