package stats

import (
	"syscall"
	"unsafe"
)

// preferLargePages spares a new table most of its page faults, which cost a large run about a tenth of its time.
func preferLargePages(table []float32) {
	// It is only advice, and a system that refuses it loses nothing.
	_ = syscall.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(table))), 4*len(table)), syscall.MADV_HUGEPAGE)
}
