namespace Posh.Differential.Scripts;

/// <summary>
/// The scripts that can be generated. They always end, send no signal, and write only in their own folder.
/// In an alternative, «name» is a hole for another rule and § is a fresh number. The first alternative is the simplest.
/// </summary>
public static class Grammar
{
    /// <summary>Each is also the rule for that function's body.</summary>
    public static readonly string[] Functions = ["f", "g"];

    /// <summary>The rules through which a script can grow without end.</summary>
    public static readonly string[] Nesting = ["list", "command", "word", "part", "inner", "sum", "plumbing", "plumbed"];

    /// <summary>Nowhere inside one of these rules is an alternative drawn that holds one of its texts.</summary>
    public static readonly Dictionary<string, string[]> Barred = new()
    {
        // Processes that run side by side race to write their traces, and a function may start some.
        ["traced"] = [" | ", " & ", "«call»"],

        // Where the standard has set -e ignored, dash and bash both still apply it to a here-document's substitutions.
        // So "line" has a substitution of its own, in which every shell ignores it.
        ["line"] = ["$( «list» )", "«backquoted»", "«call»"],

        // They do so in the words of a for loop too.
        ["looped"] = ["$( «list» )", "«backquoted»", "«call»"],
    };

    /// <summary><c>p</c> shows its fields, <c>s</c> shows the state, and <c>drain</c> orders the two sides of a pipe.</summary>
    public const string Prologue = """
        top=$PWD HOME=/no/home a=1 b='x y' c= n=2
        p() { printf '<%s>' "$@"; echo; }
        s() { p $? "${a-U}" "${b-U}" "${c-U}" "${n-U}" "${IFS-U}" "$@" "${PWD##*/}"; for o in a e f u C; do case $- in *$o*) p $o; esac; done; }
        drain() { all=; while IFS= read -r line; do all=$all$line/; done; p "$all$line"; }
        f() { p f "$@"; }
        g() { return 3; }
        set -- 1 '2 3' ''
        printf '%s\n' 'l1 l:1' l2 l3 l4 >one
        exec 3>&1 4<one 5>two 5>&-

        """;

    public static readonly Dictionary<string, string[]> Rules = new()
    {
        ["script"] = ["«step»", "«step»", "«step»«step»"],
        ["step"] =
        [
            "«command»\n", .. Times(3, "«compound»\ns \"$@\"\n"), .. Times(3, "«subshell»\ns \"$@\"\n«probe»\n"), "«redirected»\n«probe»\n",
            .. Times(2, "«change»\n«subshell»\n«probe»\n«probe»\n"), "«change»\n«reading»\n", "«leak»\n", "«leak»\n",
            .. Times(6, "«outside»\n«probe»\n"), .. Times(8, ": >>\"$top/heap\"; «plumbed»\np $?; sort \"$top/heap\"\n"),
            "f() { «f»; }\ng() { «g»; }\n«name»=$(g «words»)\ns\ng «words» || p $?\ns\n", "set -e\n«compound»\np $?\n",
            .. Times(3, "a=«word» b=«word»\nset -- «words»\nIFS=«separators»\np «words»\np «words»\np «words»\n"),
            "set -- «words»\nIFS=«separator»\np «atom»$@«atom» $*«word»\n",
        ],
        ["leak"] =
        [
            "«change»\n( «change»; «change»; «probe» )\ns \"$@\"; «probe»",
            "«change»\np \"$( «change»; «change»; «command» )\"\ns \"$@\"; «probe»",
            "a=$a$b\n( a=$a«literal»; b=$a; a=$a$a )\nc=$a\na=$a«literal»\ns",
            "( «change»; p \"$( «change»; «probe» )\"; s \"$@\" )\n«probe»",
            "( PATH=/missing; printenv a ) 2>/dev/null\n( export «name»; «change»; printenv a b c; : )\nprintenv a b c",
            "getopts xy: c -xy1 -x\n( getopts xy: c -xy1 -x; «change» )\ngetopts xy: c -xy1 -x\ns",
            "( readonly «name»; «list» )\na=2 b=3 c=4\ns",
            "h() { local a=«literal»; ( «list»; local b=2; return «code» ); s; }\nb=«literal» h\ns",
        ],
        ["outside"] = [":", "«own»", "«own»", "«living»", "«fifo»", "«looked»", "«aliased»", "«rewritten»", "«limited»", "«tools»", "«tools»"],
        ["own"] =
        [
            ":", "( «list» ) «redirection» «redirection»", "( trap 'p trap' EXIT; «list» ) >|log§; p end; cat log§",
            "( «list»; «program»; p last ) >>log§ 2>&1 3>&1; wc -l <log§", "p \"$( ( «list»; «tool» ) 4<«file» 3>&1 >/dev/null )\"",
            "( flock 9; «list» ) 9>>lock; flock -n lock echo free", "( cd \"$top/d\"; «list»; p here >|here§; «tool» ) «redirection»; ls \"$top/d\"",
        ],

        // The job lives until it is let go, and tail ends only once the shell has reaped it. dash does not while it substitutes.
        ["living"] =
        [
            ":", "mkfifo gate§; { read go <\"$top/gate§\"; exit 4; } & j=$!\n( «list» ); p \"$( «list» )\"; echo >\"$top/gate§\"; wait \"$j\"",
            "sleep 0.01 & j=$!\ntail -s 0.01 --pid=\"$j\" -f /dev/null | «reader»; wait \"$j\"",
        ],
        ["fifo"] =
        [
            ":", "mkfifo pipe§; cat pipe§ >>got§ & j=$!\n( «list» ) >>pipe§; wait \"$j\"; cat got§",
            "mkfifo pipe§; ( p sent ) >>pipe§ | ( drain; «list» ) <pipe§", "mkfifo pipe§; p sent >>pipe§ &\np \"$( drain <pipe§; «list» )\"; wait",
            "mkfifo pipe§; { p first; read go <pipe§; p \"$go\"; } | { read «name»; echo go >>pipe§; drain; }",
        ],
        ["looked"] =
        [
            ":", "{ «name»=$( «list»; «logged»; p in ); } >>log§; s; cat log§", "{ ( «logged»; «list» ) >/dev/null; } >>log§; cat log§",
            "{ { «logged»; p piped; } | drain; } >>log§; cat log§", "( cd \"$top/d\"; «list»; readlink \"/proc/$$/cwd\"; readlink /proc/self/cwd )",
            "( «list»; test -e \"/proc/$$/fd/7\"; p $?; test -e /dev/fd/7; p $?; ls \"/proc/$$/fd/7\" 2>/dev/null; : ) 7<«file»",
        ],
        ["logged"] = [":", "p log >>\"/proc/$$/fd/1\"", "echo log | tee -a \"/proc/$$/fd/1\"", "sh -c 'echo log >>\"$0\"' \"/proc/$$/fd/1\""],
        ["aliased"] =
        [
            ":", "h() { p \"$(p one)\" `p two`; «list»; }\nalias p='p late'\nh\n( h )\nunalias -a",
            "alias r='p early'\nh() { p \"$(r; «list»)\" `r`; }\nunalias r\nh", "alias p='p \"$(p own)\"'\np \"$(p x)\"\nunalias -a",
        ],
        ["rewritten"] =
        [
            ":", "printf '%s\\n' r1 r2 r3 r4 >|\"$top/lines\"; { read a; «rewrite»; read b; «rewrite»; «read»; s; cat; } <\"$top/lines\"",
            "printf '%s\\n' r1 r2 r3 >|\"$top/lines\"; p \"$( { read a; «rewrite»; drain; } <\"$top/lines\" )\"",
        ],
        ["rewrite"] =
        [
            ":", ": >|\"$top/lines\"", "printf '%s\\n' n1 n2 n3 >|\"$top/lines\"", "p more >>\"$top/lines\"", "( printf 'o1\\no2' 1<>\"$top/lines\" )",
            "cat \"$top/one\" >|\"$top/lines\"", "cp \"$top/one\" \"$top/lines\"",
        ],
        ["limited"] =
        [
            ":", "( ulimit -n «descriptors»; «list»; p $(p $(cd /; p deep)) )", "( ulimit -t 5; «list»; ( «list» ) )",
            "( ulimit -f 1; ( printf %600s x >|big§; p on ); p $?; x=$(printf %9000s x); wc -c <<E§\n$x\nE§\n) 2>/dev/null | drain",
            "mkdir shut§; ( cd shut§; chmod 0 .; ( cd /; «list» ); p back ); chmod 700 shut§", "( ulimit -d 400000; «list» )",
        ],
        ["descriptors"] = ["64", "24", "32", "44", "48"],
        ["tools"] =
        [
            ":", "p \"$( «tool»; «list»; «tool» )\" $?", "( «change»; «tool»; p $?; «tool» «redirection»; «probe» )", "«tool» | «reader»",
            "p \"$( «change»; «tool» | «filter» | «filter»; p $? )\"", "p \"$( p \"$( p «words» | «filter» )\" $? )\"", "«tool» «redirection»",
        ],
        ["tool"] =
        [
            ":", "sed 1q «file»", "grep -c l «file»", "cat «file» «file»", "cat <«file»", "cat <&4", "expr «atom» : '.\\(.*\\)'", "expr \"$n\" + 1",
            "basename «atom»", "dirname «atom»/x", "cat missing", "«name»=«atom» wc -l <«file»",
        ],
        ["filter"] = ["cat", "sed s/l/L/", "tr a-z A-Z", "sort -r", "cat «file» -", "wc -c"],

        // Little but writes, programs and redirections, so that each comes first and last in each kind of subshell.
        ["plumbing"] = ["«plumb»", "«plumb»", "«plumb»; «plumbing»", "«plumb»; «plumbing»", "«plumbed»; «plumbing»", "«plumbed»"],
        ["plumbed"] =
        [
            "«plumb»", "( «plumbing» )", "( «plumbing» ) «diversion»", "{ «plumbing»; } «diversion»", "p \"$( «plumbing» )\"",
            "«name»=$( «plumbing» ); s", "{ «plumbing»; } | «sink»", "( «plumbing» ) | «sink»", "«plumb» | «sink» | «sink»",
            "h§() { «plumbing»; }; h§ «diversion» | «sink»", "{ «plumbing»; } | { drain; «plumbing»; }",
            "p \"$( { «plumbing»; } 2>&1 | «sink» )\"", "( exec «diversion»; «plumbing» )",
        ],
        ["plumb"] = ["p out", "«writer»", "«writer» «diversion»", "p first; «writer» «diversion»", "( exec env echo last ) «diversion»"],
        ["writer"] =
        [
            "p out", "env echo program", "env false", "cat \"$top/one\"", "sed 1q \"$top/one\"", "basename /a/b", "command env echo plain",
            "eval env echo evaluated", "ls \"$top/missing\" 2>/dev/null", "exit 3",
        ],
        ["diversion"] = [">/dev/null", ">>\"$top/heap\"", "2>&1", "5>&1", "5>&1 >/dev/null", "5>&1 >>\"$top/heap\" >&5 5>&-", "</dev/null"],
        ["sink"] = ["cat", "drain", "sort", "wc -l", "sed s/o/O/", "env cat", "( cat )", "cat 2>&1"],
        ["list"] = ["«command»", "«command»\n«list»", "«command»; «list»", "«change»\n«list»", "«command»\n«probe»", "«subshell»\n«probe»"],
        ["command"] = [.. Times(5, "«simple»"), .. Times(3, "«compound»"), .. Times(3, "«subshell»"), "«redirected»", "«reading»"],
        ["simple"] =
        [
            ":", .. Times(6, "p «words»"), .. Times(6, "«change»"), .. Times(4, "«probe»"), "«status»", "«status»", "«jump»", "«program»",
        ],
        ["subshell"] =
        [
            "(:)", .. Times(4, "( «list» )"), .. Times(3, "«name»=$( «list» )"), "p \"$( «list» )\"", "p $( «list» )",
            "«name»=«backquoted»", "{ «list»; } | «reader»", "( «list» ) | «reader»", "«simple» | «reader»",
            "{ «list»; } | «reader» | «reader»", "( «list» ) «redirection»", "{ { «list»; } & wait \"$!\"; }",
            "{ «name»=$( «list» ) «redirection»; }", "«name»=$( «list» )$( «list» )", "«unusual»", "«unusual»",
        ],
        ["unusual"] =
        [
            "(:)", "p \"$( { «list»; } 2>&1 )\"", "p \"$( { set -x; «traced»; } 2>&1 )\"", "p \"$( { «list»; } 2>/dev/null >&-; p $? )\"",
            "p \"$( { p \"$( «list» )\"; } 3>&1 )\"", "p \"$( { «list»; } >/dev/stdout )\"", "( set -o pipefail; { «list»; } | drain )",
            "{ printf '%70000s\\n' «atom»; «list»; } | cksum", "p \"$( «list»; exec >/dev/null; «list» )\"",
            "{ i§=0; while [ $((i§ += 1)) != 2100 ]; do :; done; «list»; } | «reader»", "( trap «quoted» EXIT; «list» )", "( ( «list» ) )",
            "p \"$( ( «list» ) «redirection» )\"", "p \"$( «program» )\" $?", "{ $( «status» ); p $?; }", "p $( «list» ) $? \"$( p $? )\"",
        ],
        ["reader"] =
        [
            "drain", "drain", "{ drain; «list»; }", "( drain; «list» )", "{ read «name»; drain; «probe»; }", "sort", "p \"$(drain)\"",
        ],
        ["compound"] =
        [
            "{ :; }", "{ «list»; }", "{ «command» && «command»; }", "{ «command» || «command»; }",
            "{ «command» && «command» || «command»; }", "{ ! «command»; }", "if «list»; then «list»; fi",
            "if «command»; then «command»; elif «command»; then :; else «list»; fi", "for «name» in «looped»; do «list»; done",
            "for «name» do «command»; done", "for i in 1 2; do «command»; «leave»; p $i; done",
            "{ i§=; while [ \"$i§\" != xx ]; do i§=x$i§; «list»; done; }", "{ i§=; until [ \"$i§\" ]; do i§=x; «list»; «leave»; done; }",
            "case «word» in («pattern») «list»;; («pattern»|«pattern») «command»;; (*) p none; esac", "{ f() { «f»; }; }",
            "{ g() { «g»; }; }", "{ f() ( «f» ); }", "{ g() { «g»; } «redirection»; }", .. Times(3, "«call» «words»"),
            "«name»=«word» «call»", "«name»=«word» eval «quoted»", "eval «quoted»", "eval «quoted»", "command eval «quoted»",
            "{ p() { printf '[%s]' \"$@\"; echo; }; }", "{ printf '%s\\n' «quoted» >|dot§; . ./dot§; }",
        ],
        ["f"] = ["«list»", "local «name»=«literal»; «list»", "«list»; return «code»", "«command» || return; «list»"],
        ["g"] = ["«list»", "local a=\"$b\" c=; «list»; s", "«list»; return", "«call» \"$@\"; «list»"],
        ["call"] = [":"],
        ["traced"] = ["«simple»"],
        ["quoted"] = ["«list»"],
        ["backquoted"] = ["«list»"],
        ["leave"] = [":", "break", "continue", "«status» || break", "«status» && continue", "eval break"],
        ["status"] =
        [
            "true", "false", "(exit «code»)", "[ «atom» = «atom» ]", "[ -n «atom» ]", "test -f «file»", "[ \"$n\" -gt 1 ]", "[ -t 1 ]",
        ],
        ["jump"] = [":", "exit «code»", "exit «code»", "exit", "missing", "«error»"],
        ["error"] = [":", ": ${c:?}", ": $((1 / 0))", "cd missing", "shift 9", ". ./missing", "eval 'if'", ": <missing", "trap"],
        ["code"] = ["0", "1", "3", "$?"],
        ["change"] =
        [
            ":", .. Times(8, "«name»=«word»"), "«name»=«word» «name»=«word»", "«name»=$«name»«literal»", "unset «name»", "unset -f «call»",
            "export «name»", "export «name»=«atom»", "readonly r§=«atom»", "«name»=«word» :", "«name»=«word» true",
            ": $((n «assign» «sum»))", "set -- «words»", "set -- \"$@\" «word»", "{ [ $# = 0 ] || shift; }", "set -«option»",
            "set -«option»", "set +«option»", "set -e", "IFS=«separators»", "IFS=«separators»", "unset IFS", "cd \"$top/d\"", "cd \"$top\"",
            "cd \"$top/d\" && cd - >/dev/null", "umask «mask»", "alias q=«alias»", "unalias -a", "trap «action» EXIT", "trap «action» EXIT",
            "trap - EXIT", "trap «action» USR1", "exec «lasting»", "exec «lasting»", "getopts xy: «name» -xy1 -x", "OPTIND=1", "hash -r",
        ],
        ["probe"] =
        [
            ":", .. Times(5, "s \"$@\""), "p $?", "p $?", "p $b", "umask", "p *", "eval q", "«call»", "p three >&3", "p \"${#b}\"",
            "{ read -r c <&4; p \"$c\"; }", "drain <«file»", "command -v g", "p \"${OLDPWD+set}\"", "echo error >&2",
        ],
        ["program"] =
        [
            ":", "printenv a b c", "«name»=«word» printenv a b", "cat «file»", "env printf '%s\\n' «atom»", "exec printenv a", "env false",
            "exec grep --count a «file»", "{ touch .m§; stat -c %a .m§; }", "{ : >.m§; exec stat -c %a .m§; }",
        ],
        ["option"] = ["f", "e", "e", "u", "a", "C"],
        ["mask"] = ["022", "077", "g+w"],
        ["alias"] = ["'p alias'", "'a=alias; p '", "'! '\\ false"],
        ["action"] = ["''", "'p trap $?'", "'s'", "'p trap; exit 5'", "'false'", "'p $(p trap; exit 4) $?'", "'(exit 2); exit'"],
        ["separator"] = [":", "''", "x", "' '"],

        // With these, dash and bash split an unquoted $@ as one text, against the standard. So only "separator" meets it.
        ["separators"] = ["«separator»", "«separator»", "«separator»", "' :'", "' :'", "'1 '", "\"$a\""],
        ["file"] = ["one", "\"$top/two\"", "\"$top/one\""],
        ["target"] = ["one", "two", "\"$top/one\"", "/dev/null"],

        // The copy keeps a pipe open, or its reader would race with what the writer does next.
        ["lasting"] = ["3>&1", "3>&1", "3>>«target»", "3>&-", "4<«file»", "4<&-", "6>&1 >>«target»", "2>/dev/null", "4<&0"],
        ["redirection"] =
        [
            "</dev/null", ">«target»", ">«target»", ">>«target»", ">|«target»", "<«file»", "4<«file»", "3>&1", "3>&1", ">&3", "2>/dev/null",
            "3>&1 >/dev/null", "3>&-", ">&2", "3<>«target»", "4>&1 >&2 2>&4 4>&-",
        ],
        ["redirected"] =
        [
            ":", "{ «list»; } «redirection»", "{ «list»; } «redirection» «redirection»", "«simple» «redirection»", "p «words» >«target»",
        ],
        ["reading"] =
        [
            ":", "{ drain <<E§\n«line»\n«line»\nE§\n}", "{ drain <<'E§'\n«line»\nE§\n}", "{ drain <<-E§\n\t«line»\n\tE§\n}",
            "{ «read» <<E§\n«line»\n«line»\nE§\ns; }", "{ «read» <<E§\n«line»\nE§\ns; }", "printf '%s\\n' «words» | { «read»; s; drain; }",
            "{ while «read»; do { «list»; } </dev/null; done <<E§\n«line»\n«line»\nE§\n}", "{ exec 4<<E§\n«line»\n«line»\nE§\n}",
            "{ { «read»; ( «read»; s ); «read»; cat; } <«file»; s; }",
        ],
        ["read"] = ["read a", "read a b", "read -r a b c", "IFS=«separators» read a b", "IFS=«separators» read -r b c"],
        ["looped"] = ["«words»", "«words»", "«words» $( { «list»; } && : )"],
        ["line"] =
        [
            "x", "«inner»«inner»x", " «inner» «inner»x ", "«inner»:«inner»:", "a\\\nb «inner»", "\"«inner»\" '«inner»'",
            "$( { «list»; } && : )«inner»x",
        ],
        ["name"] = ["a", "b", "c"],
        ["parameter"] = ["a", "a", "b", "b", "c", "u", "1", "2"],
        ["words"] = ["«word»", "«word» «word»", "«word» «word» «word»"],
        ["word"] = ["«atom»", "«part»", "«part»", "«part»«part»", "«part»«word»"],
        ["atom"] = ["x", "''", "\"$«name»\"", "\"$1\"", "'x y'", "1"],
        ["literal"] =
        [
            "x", "1", ":", "x:y", "' '", "'a b'", "''", "\"\"", "\\ ", "\\\\", "\\'", "'*'", "o*", "[ot]*", "?", "~", "'[x'", "'\t'",
            "'x\n'", "' x :1: '", "*/", "-", "/", "' :: '", "\\\"", "'\\'",
        ],
        ["part"] =
        [
            "«literal»", "«literal»", "«literal»", "$«parameter»", "${«parameter»}", .. Times(3, "\"«inner»«inner»\""), "\"«inner»\"",
            "\"$@\"", "\"«inner»$@«inner»\"", "$#", "${«parameter»«default»«word»}", "${«parameter»«default»«word»}", "${«name»:=«word»}",
            "${«parameter»«default»«word» «word»}", "${«parameter»«trim»«pattern»}", "${#«parameter»}", "$((«sum»))", "$( «list» )",
            "«backquoted»",
        ],
        ["inner"] =
        [
            "x", " ", ":", "*", "\\$", "\\\\", "\\x", "${«parameter»}", "${«parameter»}", "$*", "$?", "${«parameter»«default»«inner»}",
            "${«parameter»«default»\"«inner»\"}", "${«name»=«inner»}", "${«parameter»«trim»«pattern»}", "$((«sum»))", "$( «list» )",
        ],
        ["default"] = ["-", ":-", "+", ":+"],
        ["trim"] = ["#", "##", "%", "%%"],
        ["pattern"] = ["«glob»", "«glob»«glob»", "«glob»«glob»«glob»"],
        ["glob"] =
        [
            "*", "*", "?", "x", "1", "[a-x]", "[!x]", "[[:digit:]]", "[]x]", "\\*", "'?'", "\\ ", "${«name»}", "\"$«name»\"",
            "[\"$«name»\"]",
        ],
        ["sum"] =
        [
            "«number»", "«number»", "«sum» «operator» «sum»", "«sum» «operator» «sum»", "(«sum»)", "-«number»", "!«number»", "~«number»",
            "(«sum» ? «sum» : «sum»)", "(n «assign» «sum»)", "«sum» / 3", "«sum» % 7", "(«sum» << 2)",
        ],
        ["number"] = ["1", "0", "7", "010", "0x1F", "n", "$n", "${#b}", "$#", "$?", "$(echo 2)"],
        ["operator"] = ["+", "-", "*", "<", "<=", "==", "!=", "&", "|", "^", "&&", "||"],
        ["assign"] = ["=", "+=", "-=", "*=", "|="],
    };

    private static IEnumerable<string> Times(int weight, string alternative) => Enumerable.Repeat(alternative, weight);
}
