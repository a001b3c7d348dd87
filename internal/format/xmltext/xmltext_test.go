package xmltext

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
)

func tokens(text string) (string, error) {
	var all strings.Builder
	s := New(text)
	for s.Next() {
		all.WriteString(map[Kind]string{Start: "<" + s.Name + ">", End: "</>", Text: s.Text}[s.Kind])
	}
	return all.String(), s.Err()
}

func TestDamageIsAnError(t *testing.T) {
	for _, text := range []string{"", "<a><b></a>", "<a>x & y</a>", "<a>&nope;</a>", "<a><b>", `<a b="1><c/></a>`, "<a>1 < 2</a>", "</a>", "<a><![CDATA[x", "<a></a"} {
		if got, err := tokens(text); err == nil {
			t.Errorf("%q passes as %q", text, got)
		}
	}
}

func TestAttributesAndContent(t *testing.T) {
	s := New(`<x:a x:r = 'A>1' t="&lt;&#x41;"><b>one</b><![CDATA[ & ]]><!-- no -->two</x:a>`)
	s.Next()
	if got := fmt.Sprint(s.Name, "|", s.Attribute("r"), "|", s.Attribute("t"), "|", s.Attribute("s"), "|", s.Content()); got != "a|A>1|<A||one & two" || s.Next() || s.Err() != nil {
		t.Errorf("got %s, %v", got, s.Err())
	}
}

// What the standard library takes, the scanner reads alike.
func FuzzAgainstEncodingXML(f *testing.F) {
	f.Add(`<?xml version="1.0"?><a x="1"><b:c/>t &amp; u<![CDATA[<]]></a>`)
	f.Fuzz(func(t *testing.T, text string) {
		got, gotErr := tokens(text)
		var want strings.Builder
		for decoder := xml.NewDecoder(strings.NewReader(text)); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			}
			switch own := token.(type) {
			case xml.StartElement:
				want.WriteString("<" + own.Name.Local + ">")
			case xml.EndElement:
				want.WriteString("</>")
			case xml.CharData:
				want.Write(own)
			case nil, xml.Directive:
				return
			}
		}
		if gotErr == nil && !strings.ContainsAny(text, "\r:\ufeff") && got != want.String() {
			t.Errorf("got %q, want %q", got, want.String())
		}
	})
}
