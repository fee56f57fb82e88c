package serve

import (
	"crypto/ed25519"
	"encoding/pem"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	gossh "golang.org/x/crypto/ssh"

	"ruinlab/sim"
)

// hostKey returns the key in a file, making it first if there is none.
func hostKey(path string) (gossh.Signer, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		if err := makeHostKey(path); err != nil {
			return nil, sim.Invalid("--host-key", "%v; choose a file that you can write", err)
		}
	}
	encoded, err := os.ReadFile(path)
	if err != nil {
		return nil, sim.Invalid("--host-key", "%v; choose a file that you can read", err)
	}
	if info, err := os.Stat(path); err == nil && info.Mode().Perm()&0o077 != 0 && runtime.GOOS != "windows" {
		return nil, sim.Invalid(path, "others can read this host key; run chmod 600 on it")
	}
	signer, err := gossh.ParsePrivateKey(encoded)
	if err != nil {
		return nil, sim.Invalid(path, "this is not a private key without a passphrase; name another file, and one will be made")
	}
	return signer, nil
}

func makeHostKey(path string) error {
	_, private, err := ed25519.GenerateKey(nil)
	if err != nil {
		return err
	}
	block, err := gossh.MarshalPrivateKey(private, "ruinlab")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	return errors.Join(pem.Encode(file, block), file.Close())
}
