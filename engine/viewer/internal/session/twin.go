package session

import (
	"context"
	"time"

	"lumenwalk/internal/app/pipeline"
	"lumenwalk/internal/task"
	"lumenwalk/scene/stage"
)

// forkWhenLit is called by a task. It waits for the window's bake, and returns a twin of its
// stage, so that the user can walk and edit meanwhile. original is the window's settings then.
func forkWhenLit(ctx context.Context, shot *pipeline.Shot) (twin *stage.Stage, original *stage.Document, err error) {
	const askEvery = 200 * time.Millisecond
	progress := task.Begin(ctx, "indirect light")
	var fork func(context.Context) (*stage.Stage, error)
	var forked *stage.Document
	for {
		err = task.OnOwner(ctx, func() error {
			progress(shot.Stage.Progress())
			if shot.Stage.Progress() == 1 {
				fork = shot.Stage.Fork()
				forked = shot.Stage.Document()
			}
			return nil
		})
		if err != nil {
			return nil, nil, err
		}
		if fork != nil {
			twin, err = fork(ctx)
			return twin, forked, err
		}
		time.Sleep(askEvery)
	}
}
