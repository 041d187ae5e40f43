#!/usr/bin/env python3
"""Write src/Posh/start-up.order and start-up.ld: the code that short scripts run, in the order of the first calls.

usage: tests/order-start-up.py SHELL

SHELL is a published x64 binary with its .dbg file beside it. The compiler puts the listed methods side by side, and the
linker the runtime's functions, so that a start maps few pages. A name that has gone stale costs only speed.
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
unused() { for word; do while false; do (:) | if :; then inner() { x=$(:) y=`:`; }; fi; done; done; }
case "it's "'quoted' in *' '*t*) while getopts ab: option -a; do :; done ;; esac
[ "$(umask)" != "$name" ] || [ $count -lt 0 ]
(umask 077 && exec true) 2>/dev/null
text=$(exec 4>&1; (true; echo $? >&4) | eval "grep --quiet a") || :
long=$(printf %200000s)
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

# The first line is for what has no section of its own, or no name in the binary.
LINKER_SCRIPT = """/* Written by tests/order-start-up.py. */
SECTIONS {
  .text.start : {
    *(.text .text.startup .text.startup.* .text._ZL* .text._ZN9libunwindL* .text.Rhp*)
%s  }
} INSERT BEFORE .text;
"""

TRACE_ME, READ_REGISTER, WRITE_REGISTER, CONTINUE, SET_OPTIONS = 0, 3, 6, 7, 0x4200
FOLLOW_FORKS = 2
INSTRUCTION_POINTER = 16 * 8
BREAKPOINT = b"\xcc"

libc = ctypes.CDLL(None)
libc.ptrace.restype = ctypes.c_long
libc.ptrace.argtypes = [ctypes.c_long] * 4


def read_functions(shell: Path, section: str) -> dict[int, str]:
    """The names by address. An exported method also has a short name, which the compiler does not know."""
    table = subprocess.run(["objdump", "-t", f"{shell}.dbg"], capture_output=True, text=True, check=True)
    rows = (line.split() for line in table.stdout.splitlines() if f" F {section}\t" in line)
    return {int(row[0], 16): row[-1] for row in sorted(rows, key=lambda row: len(row[-1]))}


def trace(shell: Path, script: str, environment: dict[str, str], methods: dict[int, str]) -> list[int]:
    """Runs the script with a breakpoint on every method, each of which is taken away when it is hit."""
    child = os.fork()
    if child == 0:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        libc.ptrace(TRACE_ME, 0, 0, 0)
        os.execve(shell, [str(shell), "-c", script], {"PATH": "/usr/bin:/bin", **environment})
    os.waitpid(child, 0)
    libc.ptrace(SET_OPTIONS, child, 0, FOLLOW_FORKS)
    with open(f"/proc/{child}/mem", "r+b", buffering=0) as memory:
        saved = {address: os.pread(memory.fileno(), 1, address) for address in methods}
        for address in methods:
            os.pwrite(memory.fileno(), BREAKPOINT, address)
    called: list[int] = []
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
                called.append(address)
            libc.ptrace(CONTINUE, process, 0, 0 if reason in (signal.SIGTRAP, signal.SIGSTOP) else reason)
        elif process == child:
            return called if status == 0 else sys.exit(f"{script!r} ended with wait status {status}")


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    shell, project = Path(sys.argv[1]).resolve(), Path(__file__).resolve().parent.parent / "src/Posh"
    managed = read_functions(shell, "__managedcode")
    native = read_functions(shell, ".text") | read_functions(shell, ".text.start")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        Path("common.sh").write_text(COMMON)
        environments = [{"LANG": "C.UTF-8", "PWD": os.getcwd()}, {"LC_ALL": "C"}]
        runs = [trace(shell, script, environment, managed | native) for script in SCRIPTS for environment in environments]
    called = dict.fromkeys(address for run in runs for address in run)
    (project / "start-up.order").write_text("".join(f"{managed[address]}\n" for address in called if address in managed))
    # A constructor has two names, and its section has the second.
    sections = "".join(f"    *(.text.{native[address].replace('C1E', 'C2E')})\n" for address in called if address in native)
    (project / "start-up.ld").write_text(LINKER_SCRIPT % sections)


if __name__ == "__main__":
    main()
