package session

// Question holds an action that would lose unsaved edits.
type Question struct {
	Path    string
	proceed func()
	// waiting is what the action would show.
	waiting Content
}

// Answer saves or discards the edits, and goes on.
func (s *Session) Answer(save bool) {
	if !save {
		s.Walk.Recovery.discard()
	} else if !s.Walk.Editor.Save() {
		s.Withdraw()
		return
	}
	q := s.Question
	s.Question = nil
	q.proceed()
}

// Withdraw drops the question, if there is one, and its action.
func (s *Session) Withdraw() {
	if s.Question != nil {
		s.Question.waiting.close()
		s.Question = nil
	}
}

func (s *Session) unlessUnsaved(waiting Content, proceed func()) {
	s.Withdraw()
	if s.Walk != nil && s.Walk.Stage.Unsaved() {
		s.Question = &Question{Path: s.Walk.Stage.Document().Path, proceed: proceed, waiting: waiting}
	} else {
		proceed()
	}
}

// AskToQuit quits, once unsaved edits are dealt with.
func (s *Session) AskToQuit() { s.unlessUnsaved(Content{}, func() { s.Quit = true }) }
