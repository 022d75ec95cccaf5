// Goroutines that write files and wait for timers.
package main

import (
	"fmt"
	"os"
	"sync"
	"time"
)

func main() {
	start := time.Now()
	var group sync.WaitGroup
	for id := 0; id < 3; id++ {
		group.Add(1)
		go func(id int) {
			defer group.Done()
			time.Sleep(time.Duration(id*20) * time.Microsecond)
			if err := os.WriteFile(fmt.Sprint("part", id), []byte(fmt.Sprint(id*id+7)), 0o644); err != nil {
				panic(err)
			}
		}(id)
	}
	group.Wait()

	ticker := time.NewTicker(30 * time.Microsecond)
	for id := 0; id < 3; id++ {
		<-ticker.C
		name := fmt.Sprint("part", id)
		text, err := os.ReadFile(name)
		fmt.Println(string(text), err, os.Remove(name))
	}
	ticker.Stop()

	select {
	case <-make(chan int):
	case <-time.After(50 * time.Microsecond):
		fmt.Println("timed out", time.Since(start) >= 180*time.Microsecond)
	}
}
