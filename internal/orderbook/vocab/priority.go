package vocab

import "otif/internal/orderbook/phrase"

// priorityWords rank from 1, the most urgent.
var priorityWords = []phrase.Set{
	phrase.SetOf("urgent, rush, critical, top, very high, highest, urgente, dringend, eilig, critique"),
	phrase.SetOf("high, a, alta, alto, hoch, haute, elevee"),
	phrase.SetOf("medium, normal, standard, b, media, medio, normale, mittel, moyenne"),
	phrase.SetOf("low, c, bassa, basso, niedrig, basse, baja, bajo"),
	phrase.SetOf("very low, lowest, d"),
}

// RankOf reads "High" or "P2".
func RankOf(text string) (float64, bool) {
	key := phrase.Compact(text)
	for i, set := range priorityWords {
		if set[key] {
			return float64(i + 1), true
		}
	}
	if len(key) == 2 && key[0] == 'p' && phrase.IsDigitAt(key, 1) {
		return float64(key[1] - '0'), true
	}
	return 0, false
}
