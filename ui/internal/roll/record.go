package roll

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"ruinlab/sim"
	"ruinlab/ui/internal/format"
)

const recordHeader = "time,lesson,student,step,answer,right,expected"

// A Record is a CSV file that gains a row with each answer. A nil one records nothing.
type Record struct {
	file   *os.File
	lesson string
	log    func(message string)
}

// OpenRecord makes the file, or goes on from the end of an earlier record. It tells log of any answer that cannot be written.
func OpenRecord(path, lesson string, log func(message string)) (*Record, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return nil, sim.Invalid("--record", "%v; choose a file that you can write", err)
	}
	if err := prepare(file); err != nil {
		return nil, errors.Join(sim.Invalid("--record", "%s: %v", path, err), file.Close())
	}
	return &Record{file, lesson, log}, nil
}

// prepare leaves the file ready for a new row, even if a crash cut its last one short.
func prepare(file *os.File) error {
	info, err := file.Stat()
	switch {
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("this is not an ordinary file; name a .csv file")
	case info.Size() == 0:
		_, err = file.WriteString(recordHeader + "\n")
		return err
	}
	first, _, _ := bufio.NewReader(file).ReadLine()
	if strings.TrimPrefix(string(first), "\ufeff") != recordHeader {
		return errors.New("this is not a record of answers, and was left as it is; choose another name")
	}
	var last [1]byte
	if _, err = file.ReadAt(last[:], info.Size()-1); err == nil && last[0] != '\n' {
		_, err = file.WriteString("\n")
	}
	return err
}

func (r *Record) add(name string, step int, answer Answer) error {
	if r == nil {
		return nil
	}
	err := csv.NewWriter(r.file).WriteAll([][]string{{
		time.Now().UTC().Format(time.RFC3339), format.InCSV(r.lesson), format.InCSV(name), strconv.Itoa(step + 1),
		format.InCSV(answer.Given), strconv.FormatBool(answer.IsRight), format.InCSV(answer.Expected),
	}})
	if err != nil {
		r.log(fmt.Sprintf("An answer could not be recorded: %v", err))
		return errors.New("your answer could not be recorded; tell your lecturer, and try again")
	}
	return nil
}

// sync guards against a crash of the machine. One of the program alone loses nothing without it.
func (r *Record) sync() {
	if r != nil {
		_ = r.file.Sync()
	}
}

// Close ends the record.
func (r *Record) Close() error {
	if r == nil {
		return nil
	}
	return r.file.Close()
}
