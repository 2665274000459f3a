package vocab

import (
	"strings"

	"otif/internal/orderbook/phrase"
)

// abbreviations are those that narrow columns force on their headers, as phrase.Words spells them.
var abbreviations = strings.NewReplacer(
	" ctr ", " centre ", " cntr ", " centre ", " w / c ", " work centre ", " wrk ", " work ", " mach ", " machine ", " m / c ", " machine ",
	" p / n ", " part number ", " matl ", " material ", " desc ", " description ", " descr ", " description ",
	" c / o ", " changeover ", " s / u ", " setup ", " c / t ", " cycle time ", " cyc ", " cycle ", " dur ", " duration ",
	" bal ", " balance ", " rem ", " remaining ", " o / s ", " outstanding ", " qnty ", " qty ", " compl ", " complete ", " cmpl ", " complete ",
	" soh ", " stock on hand ", " qoh ", " qty on hand ", " eff ", " efficiency ",
	" req ", " required ", " reqd ", " required ", " rqd ", " required ", " deliv ", " delivery ", " dlv ", " delivery ", " dt ", " date ",
)

// spelledOut returns a header with its abbreviations in full, or "" if it has none.
func spelledOut(header string) string {
	short := " " + strings.Join(phrase.Words(header), " ") + " "
	// A second pass takes the second of two neighbours, whose space the first has used.
	if full := abbreviations.Replace(abbreviations.Replace(short)); full != short {
		return full
	}
	return ""
}
