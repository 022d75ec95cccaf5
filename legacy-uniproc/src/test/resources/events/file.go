// Opening a file starts Go's poller, which needs epoll and an eventfd.
package main

import (
	"fmt"
	"os"
)

func main() {
	fmt.Println(os.WriteFile("note.txt", []byte("kept"), 0o644))
	text, err := os.ReadFile("note.txt")
	fmt.Println(string(text), err)
}
