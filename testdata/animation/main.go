// Animation records the README's moving picture from the real program. From the top of the project:
//
//	go build -o kmscope ./cmd/kmscope && go run ./testdata/animation ./kmscope docs/toggle.gif
package main

import (
	"bytes"
	"errors"
	"image/gif"
	"log"
	"os"
)

// A step is a key, the text that shows it has been answered, and the hundredths of a second to linger.
type step struct {
	key, caption, awaited string
	linger                int
}

const down = "\x1b[B"

var steps = []step{
	{"", "Six units. Their curve is the average of one curve each.", "Unit 1, censored", 300},
	{down, "↓  A unit that failed is a step.", "Unit 2, failed", 220},
	{down, "↓  A censored unit's curve is imputed from the older units.", "Unit 3, censored", 300},
	{" ", "space  What if it had failed?", "Unit 3, now failed", 350},
	{"u", "u  Undo.", "Unit 3, censored", 200},
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(arguments []string) error {
	if len(arguments) != 2 {
		return errors.New("usage: animation PROGRAM FILE.gif")
	}
	film, err := record(arguments[0])
	if err != nil {
		return err
	}
	var encoded bytes.Buffer
	if err := gif.EncodeAll(&encoded, film); err != nil {
		return err
	}
	return os.WriteFile(arguments[1], encoded.Bytes(), 0o644)
}

func record(program string) (*gif.GIF, error) {
	painter, err := newPainter()
	if err != nil {
		return nil, err
	}
	terminal, err := start(program, "--example", "paper", "--theme", "dark")
	if err != nil {
		return nil, err
	}
	defer terminal.stop()

	film := &gif.GIF{}
	for _, s := range steps {
		if err := terminal.press(s.key, s.awaited); err != nil {
			return nil, err
		}
		film.Image = append(film.Image, painter.frame(terminal.screen, s.caption))
		film.Delay = append(film.Delay, s.linger)
	}
	return film, nil
}
