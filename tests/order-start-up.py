#!/usr/bin/env python3
"""Write src/Posh/start-up.order: the methods that short scripts run, in the order of their first calls.

usage: tests/order-start-up.py SHELL

SHELL is a published x64 binary with its .dbg file beside it. The compiler puts the listed methods side by side, so that a
start maps few pages. A name that has gone stale costs only speed.
"""

import ctypes
import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

# The first is what every start needs, and each adds what is next most common.
SCRIPTS = [
    ":",
    'test -n "a" && echo "made $0"; cd . && /bin/true a b >/dev/null; exec true',
    "(umask 077; /bin/true; :); x=$(/bin/echo a; (exit 1)) || :; { /bin/echo a; :; } | { /bin/true; cat; } >/dev/null",
    ". ./common.sh",
]

COMMON = r"""#!/bin/sh
set -eu
trap 'status=$?; exit $status' 0 1 2 15
name=${0##*/} count=0 usage="Usage: $0 'file' \"more\""
note() { local text="$*"; printf '%s: %d\n' "${text%.*}" "$count" >&2; return 0; }
set -- -v one.c 'two words'
while [ $# -gt 0 ]; do
  case $1 in -[a-z] | --*) ;; *.c) note "$1" "$@" 2>/dev/null ;; *) count=$((count + 1)) ;; esac
  shift
done
IFS=:
for folder in $PATH ./*; do if test -d "${folder:-.}" && ! [ -f "$folder/x" ]; then continue; else break; fi; done
unset IFS
if test -n "$name"; then
  case $name in *) : a branch that is long enough to be skimmed first, and to be parsed when it runs ;; esac
  cat <<-END >/dev/null
	`:` ${name:+"$name"} $((1))
	END
fi
unused() { for word; do while false; do (:) | if :; then :; fi; done; done; }
export LC_ALL=C
eval "value=\$name"
text=$(echo "$value" | sed s/a/b/) other=`dirname "$0"`
(cd / && pwd) >/dev/null 2>&1 || false
command -v sed >/dev/null
read -r line <<END
$text ${#other}
END
umask 022
exec 3>&1
expr "$text" : '.*' >&3
cat <<END >copy
END
: & wait
"""

TRACE_ME, READ_REGISTER, WRITE_REGISTER, CONTINUE, SET_OPTIONS = 0, 3, 6, 7, 0x4200
FOLLOW_FORKS = 2
INSTRUCTION_POINTER = 16 * 8
BREAKPOINT = b"\xcc"

libc = ctypes.CDLL(None)
libc.ptrace.restype = ctypes.c_long
libc.ptrace.argtypes = [ctypes.c_long] * 4


def read_methods(shell: Path) -> dict[int, str]:
    """The managed methods, by address."""
    table = subprocess.run(["objdump", "-t", "-j", "__managedcode", f"{shell}.dbg"], capture_output=True, text=True, check=True)
    rows = (line.split() for line in table.stdout.splitlines() if " F __managedcode" in line)
    return {int(row[0], 16): row[-1] for row in rows}


def trace(shell: Path, script: str, methods: dict[int, str]) -> list[str]:
    """Runs the script with a breakpoint on every method, each of which is taken away when it is hit."""
    child = os.fork()
    if child == 0:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        libc.ptrace(TRACE_ME, 0, 0, 0)
        os.execve(shell, [str(shell), "-c", script], {"PATH": "/usr/bin:/bin", "LANG": "C.UTF-8", "PWD": os.getcwd()})
    os.waitpid(child, 0)
    libc.ptrace(SET_OPTIONS, child, 0, FOLLOW_FORKS)
    with open(f"/proc/{child}/mem", "r+b", buffering=0) as memory:
        saved = {address: os.pread(memory.fileno(), 1, address) for address in methods}
        for address in methods:
            os.pwrite(memory.fileno(), BREAKPOINT, address)
    called: list[str] = []
    libc.ptrace(CONTINUE, child, 0, 0)
    while True:
        process, status = os.waitpid(-1, 0)
        if os.WIFSTOPPED(status):
            reason = os.WSTOPSIG(status)
            address = libc.ptrace(READ_REGISTER, process, INSTRUCTION_POINTER, 0) - 1
            if reason == signal.SIGTRAP and address in saved:
                with open(f"/proc/{process}/mem", "r+b", buffering=0) as memory:
                    os.pwrite(memory.fileno(), saved[address], address)
                libc.ptrace(WRITE_REGISTER, process, INSTRUCTION_POINTER, address)
                called.append(methods[address])
            libc.ptrace(CONTINUE, process, 0, 0 if reason in (signal.SIGTRAP, signal.SIGSTOP) else reason)
        elif process == child:
            return called if status == 0 else sys.exit(f"{script!r} ended with wait status {status}")


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    shell, order = Path(sys.argv[1]).resolve(), Path(__file__).resolve().parent.parent / "src/Posh/start-up.order"
    methods = read_methods(shell)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        Path("common.sh").write_text(COMMON)
        names = dict.fromkeys(name for script in SCRIPTS for name in trace(shell, script, methods))
    order.write_text("".join(f"{name}\n" for name in names))


if __name__ == "__main__":
    main()
