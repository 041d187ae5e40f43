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

# The first is what every start needs, and each adds what is next most common. None may fork: a child would hit the breakpoints.
SCRIPTS = [
    ":",
    'test -n "a" && echo "made $0"; cd . && /bin/true a b >/dev/null; exec true',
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
export LC_ALL=C
eval "value=\$name"
text=$(echo "$value" | sed s/a/b/) other=`dirname "$0"`
(cd / && pwd) >/dev/null 2>&1 || false
command -v sed >/dev/null
read -r line <<END
$text ${#other}
END
umask 022
"""

TRACE_ME, CONTINUE, READ_REGISTER, WRITE_REGISTER = 0, 7, 3, 6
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
    memory = os.open(f"/proc/{child}/mem", os.O_RDWR)
    saved = {address: os.pread(memory, 1, address) for address in methods}
    for address in methods:
        os.pwrite(memory, BREAKPOINT, address)
    called: list[str] = []
    pending = 0
    while libc.ptrace(CONTINUE, child, 0, pending) == 0 and os.WIFSTOPPED(status := os.waitpid(child, 0)[1]):
        pending = 0 if os.WSTOPSIG(status) == signal.SIGTRAP else os.WSTOPSIG(status)
        address = libc.ptrace(READ_REGISTER, child, INSTRUCTION_POINTER, 0) - 1
        if not pending and address in saved:
            os.pwrite(memory, saved.pop(address), address)
            libc.ptrace(WRITE_REGISTER, child, INSTRUCTION_POINTER, address)
            called.append(methods[address])
    if status != 0:
        sys.exit(f"{script!r} ended with wait status {status}")
    return called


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
