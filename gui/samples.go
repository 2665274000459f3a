package gui

import (
	"time"

	"otif/assets"
	"otif/core/calendar"
	"otif/gui/internal/words"
	"otif/internal/planner"
	"otif/internal/settings"
)

// A sample is a workbook that comes with the program.
type sample struct {
	label, about, name string
	data               []byte
}

func weekSample() sample {
	return sample{words.T("Try the sample"), words.T("An overbooked week at a cosmetics filling line"), words.T("Sample week.xlsx"), assets.Week}
}

func samples() []sample {
	return []sample{
		weekSample(),
		{words.T("Try a plant with washes"), words.T("Three lines over four weeks, with changeovers"), words.T("Sample plant.xlsx"), assets.Washes},
	}
}

// sampleWeek is where the samples begin, whatever day it is.
var sampleWeek = calendar.WeekOf(calendar.At(time.Date(2027, time.March, 1, 0, 0, 0, 0, time.UTC)))

func (w *window) openSample(s sample) {
	w.load(s.name, func() (*openFile, error) {
		document, err := planner.OpenBytes(s.name, s.data)
		if err != nil {
			return nil, err
		}
		file := &openFile{document: document, settled: true, settings: document.Opening(settings.Settings{Slot: sampleWeek})}
		file.read()
		return file, nil
	})
}
