// Package words holds sentences in every language that students can be given.
package words

import (
	"encoding/json"
	"fmt"
)

// A Language is a language of feedback.
type Language string

// The languages.
const (
	English    Language = "en"
	Portuguese Language = "pt"
)

// Languages lists the languages, the default first.
var Languages = []Language{English, Portuguese}

// A Text is one message in each language. Teachers' files carry the English.
type Text struct{ EN, PT string }

// F formats a message in both languages. An argument that is a Text follows the language.
func F(en, pt string, args ...any) Text {
	format := func(pattern string, language Language) string {
		chosen := make([]any, len(args))
		for i, arg := range args {
			chosen[i] = arg
			if text, ok := arg.(Text); ok {
				chosen[i] = text.In(language)
			}
		}
		return fmt.Sprintf(pattern, chosen...)
	}
	return Text{EN: format(en, English), PT: format(pt, Portuguese)}
}

// Plain is a text that is the same in every language, such as a system's own message.
func Plain(text string) Text { return Text{EN: text, PT: text} }

// In returns the message in one language.
func (t Text) In(language Language) string {
	if language == Portuguese {
		return t.PT
	}
	return t.EN
}

// IsZero reports whether there is no message.
func (t Text) IsZero() bool { return t.EN == "" }

// Error lets a message be returned as an error.
func (t Text) Error() string { return t.EN }

// MarshalJSON writes the English.
func (t Text) MarshalJSON() ([]byte, error) { return json.Marshal(t.EN) }

// UnmarshalJSON reads what MarshalJSON wrote.
func (t *Text) UnmarshalJSON(data []byte) error { return json.Unmarshal(data, &t.EN) }
