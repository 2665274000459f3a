package system

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

const crashInto = "OTIF_TEST_CRASH"

func TestACrashIsReportedOnceOnTheNextStart(t *testing.T) {
	if folder := os.Getenv(crashInto); folder != "" {
		log := OpenLog(folder, false)
		log.Info().Str("last", log.LastCrash).Send()
		if log.LastCrash == "" {
			go panic("a fault on some goroutine")
			select {}
		}
		return
	}
	folder := t.TempDir()
	for _, crashes := range []bool{true, false, true} {
		command := exec.Command(os.Args[0], "-test.run="+t.Name())
		command.Env = append(os.Environ(), crashInto+"="+folder)
		if err := command.Run(); (err != nil) != crashes {
			t.Fatalf("the program ended with %v", err)
		}
	}
	report, _ := os.ReadFile(folder + "/crash.log")
	log, _ := os.ReadFile(folder + "/window.log")
	if !strings.Contains(string(report), "a fault on some goroutine") || strings.Count(string(log), "crash.log") != 1 {
		t.Errorf("report:\n%s\nlog:\n%s", report, log)
	}
}
