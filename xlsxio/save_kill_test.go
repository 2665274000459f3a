package xlsxio

import (
	"bufio"
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"testing"
	"time"

	"otif/internal/sealed"
)

const killedBookVariable = "OTIF_TEST_KILLED_BOOK"

// TestKilledSaveLeavesAWholeFile kills this test's program at random moments
// while it saves onto a book.
func TestKilledSaveLeavesAWholeFile(t *testing.T) {
	if path := os.Getenv(killedBookVariable); path != "" {
		saveUntilKilled(t, path)
	}
	// A large picture makes writing a good share of the time that a save takes.
	picture := make([]byte, 4<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(picture)
	parts := unzipParts(t, ordersBook(t))
	parts["xl/media/image1.png"] = string(picture)
	original := zipParts(t, parts)
	path := onDisk(t, "orders.xlsx", original).Path

	const kills = 30
	random, whole := rand.New(rand.NewPCG(1, 2)), saveAndKill(t, path, 0)
	counts := map[bool]int{}
	for range kills {
		succeed(t, os.WriteFile(path, original, 0o644))
		saveAndKill(t, path, 1+time.Duration(random.Float64()*1.3*float64(whole)))
		left := contentOf(t, path)
		old := bytes.Equal(left, original)
		counts[old]++
		if !old {
			checkPartsKept(t, original, left)
			checkRunsAreListed(t, inExcelize(t, path))
		}
	}
	t.Logf("%d kills left the old file and %d the new one", counts[true], counts[false])
}

func saveUntilKilled(t *testing.T, path string) {
	f := reopened(t, path)
	fmt.Println("saving")
	_, err := f.Save(path, sealed.Of(smallPlan()), "settings", false)
	succeed(t, err)
	fmt.Println("saved")
	time.Sleep(time.Minute)
	t.Fatal("not killed")
}

// saveAndKill kills a save after a delay, or once it is done if the delay is 0,
// and returns how long it had run.
func saveAndKill(t *testing.T, path string, delay time.Duration) time.Duration {
	child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), killedBookVariable+"="+path)
	output, err := child.StdoutPipe()
	succeed(t, err)
	succeed(t, child.Start())
	defer func() { _, _ = child.Process.Kill(), child.Wait() }()
	lines := bufio.NewScanner(output)
	await := func(word string) {
		if !lines.Scan() || lines.Text() != word {
			t.Fatalf("the saving program said %q, want %q", lines.Text(), word)
		}
	}
	await("saving")
	start := time.Now()
	time.Sleep(delay)
	if delay == 0 {
		await("saved")
	}
	return time.Since(start)
}
