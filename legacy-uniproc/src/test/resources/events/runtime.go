// Goroutines, channels, the preemption of a busy loop, garbage collection, files, pipes and timers.
package main

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"sync"
	"time"
)

var spins int

func main() {
	waitForFiles()

	// Only a signal can stop this loop for the collector.
	started := make(chan bool)
	go func() {
		close(started)
		for {
			spins++
		}
	}()

	squares := make(chan []int)
	var workers sync.WaitGroup
	for i := 0; i < 8; i++ {
		workers.Add(1)
		go func(n int) {
			defer workers.Done()
			squares <- append(make([]int, 0, 10000), n*n)
		}(i)
	}
	go func() { workers.Wait(); close(squares) }()
	sum := 0
	for square := range squares {
		sum += square[0]
	}
	<-started
	runtime.GC()
	fmt.Println("sum", sum)
}

func waitForFiles() {
	os.WriteFile("note.txt", []byte("kept"), 0o644)
	text, err := os.ReadFile("note.txt")
	fmt.Println(string(text), err)

	before := time.Now()
	time.Sleep(time.Millisecond)
	fmt.Println("slept", time.Since(before) >= time.Millisecond)

	reader, writer, _ := os.Pipe()
	reader.SetReadDeadline(time.Now().Add(time.Millisecond))
	_, err = reader.Read(text)
	fmt.Println("timed out", os.IsTimeout(err))
	reader.SetReadDeadline(time.Time{})
	time.AfterFunc(time.Millisecond, func() { writer.Write(make([]byte, 100000)); writer.Close() })
	fmt.Println(io.Copy(io.Discard, reader))
}
