// A sleep is a wait in Go's poller.
package main

import (
	"fmt"
	"time"
)

func main() {
	time.Sleep(time.Millisecond)
	fmt.Println("ok")
}
