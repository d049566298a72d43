// Command playground builds the playground, a static site that runs alloptima in
// the browser, and serves it on this computer. Run it in a clone of the repository:
//
//	go run ./cmd/playground
//
// The folder that it builds works on any static host, under any path.
package main

import (
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"strconv"
	"time"

	"github.com/spf13/pflag"
)

func main() {
	flags := pflag.NewFlagSet("playground", pflag.ExitOnError)
	folder := flags.StringP("output", "o", "playground-site", "build the site in `FOLDER`")
	port := flags.Uint16("port", 8080, "serve it on `PORT`; 0 takes any that is free")
	buildOnly := flags.Bool("build-only", false, "build the site, and do not serve it")
	flags.Parse(os.Args[1:])
	if flags.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "playground: unexpected argument %q; name the folder with -o\n", flags.Arg(0))
		os.Exit(2)
	}

	var err error
	if *buildOnly {
		err = build(*folder)
	} else {
		err = buildAndServe(*folder, *port)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "playground:", err)
		os.Exit(1)
	}
}

// buildAndServe takes the port first, so that a busy one is reported before the long build.
func buildAndServe(folder string, port uint16) error {
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(int(port))))
	if err != nil {
		return errors.Join(err, errors.New("choose another port with --port"))
	}
	defer listener.Close()
	if err := build(folder); err != nil {
		return err
	}
	fmt.Printf("The playground is at http://%s/ (Ctrl-C ends it).\n", listener.Addr())
	files := http.FileServer(http.Dir(folder))
	server := &http.Server{ReadHeaderTimeout: time.Minute, Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-cache") // The browser then never mixes the files of two builds.
		files.ServeHTTP(w, r)
	})}
	return server.Serve(listener)
}
