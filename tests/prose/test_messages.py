"""Which typos the default patch fixes: those in comments, documents and messages, and no others."""

# ruff: noqa: E501  # a case reads best on one line

import pytest

from tests.prose.test_kinds import found

# In each case, @ stands for a sentence with a typo.
SAFE = {
    "a.py": [
        *('print("@")', 'print("a:", f"@ {x}", file=sys.stderr)', 'print("@ %s" % (a, b))'),
        *('raise ValueError("@")', 'raise E(\n    "A thing. "  # why\n    "@"\n) from None'),
        *('raise E("@ {}".format(x))', 'raise E(("@") + a)', 'sys.exit("@")'),
        *('logger.info("@", a)', 'self._log.warning("@")', 'warnings.warn("@", stacklevel=2)'),
        *(
            'p.add_argument("-x", help="@")',
            'ArgumentParser(description="@")',
            'assert a == b, "@"',
        ),
        *(
            'def f():\n    """@."""',
            '"""@."""\nx = 1',
            "x = 1  # @",
            "# note: @",
            'sys.stderr.write("@")',
        ),
    ],
    "a.js": ['console.log("@")', "throw new Error(`@ ${a}`)", "if (a) throw 'Oh. ' + '@';"],
    "A.java": [
        'System.out.println("@" + a.b());',
        'throw new E(String.format("@ %d", a));',
        'LOG.debug("@");',
    ],
    "a.c": ["void f() { if (c == '(') printf(\"@\\n\"); }", 'void f() { fprintf(stderr, "@"); }'],
    "a.cpp": [
        'void f() { std::cerr << "@" << a << std::endl; }',
        'void f() { throw std::runtime_error("@"); }',
    ],
    "a.go": [
        'func f() { return fmt.Errorf("@: %w", err) }',
        'var a = flag.String("a", "", "@")',
        'var c = &cobra.Command{Use: "a", Short: "@"}',
    ],
    "a.rs": ['fn f() { println!("@"); }', 'fn f() { a.b().expect("@"); }', "/// @\nfn f() {}"],
    "a.rb": ['puts "@"', 'raise ArgumentError, "@ #{a}" unless b', 'logger.warn "@"'],
    "a.pl": ['open(F, $a) or die "@: $!";', 'print STDERR "@\\n";'],
    "a.php": ['<?php echo "@";', '<?php throw new \\Exception("@");'],
    "a.sh": [
        'echo "@"',
        'echo >&2 "@"',
        'if a; then\n  echo -e "$a: @" >&2\nfi',
        'f() {\n  test -f a || die "@"\n}',
    ],
    "Makefile": ['all:\n\t\\@echo "@"'],
    **{name: ["@."] for name in ("a.md", "a.txt", "README", "CHANGELOG", "a.adoc", "a.html")},
}
UNSAFE = {
    "a.py": [
        *('a = "@"', 'if "@" in str(e): pass', 'open("@")', 're.search("@", a)', 'return "@"'),
        *('print("@" in a)', 'print(open("@").read())', 'print("@".upper() < a)', 'print(_("@"))'),
        *('pytest.raises(E, match="@")', 'self.assertEqual(a, ValueError("@"))', 'f.write("@")'),
        *('warnings.filterwarnings("ignore", message="@")', 'Item.objects.get(description="@")'),
        *('assert a.find("@"), b', 'assert "@" in a', 'f(  # why\n    """@"""\n)', 'log.info(a, extra={"a": "@"})'),
        *('print(a)\nb = "@"', 'print(["@"].index(a))', 'git.log("@")', 'a = format("@")'),
    ],
    "a.js": ['expect("@").toBe(a)', 'a.includes("@")', 'expect(f).toThrow(new Error("@"))'],
    "A.java": ['boolean b = s.equals("@");', 'System.out.println("@".equals(s));', 'socket.println("@");'],
    "a.c": ['void g() { write(1, "@\\n", 22); }', 'void f() { fprintf(out, "@"); }', 'void f() { printf("%d", strcmp(a, "@")); }'],
    "a.cpp": ['void f() { file << "@"; }'],
    "a.go": ['var a = flag.String("a", "@", "b")', "//go:generate echo @\npackage a", "func ExampleA() {\n\t// Output:\n\t// @\n}"],
    "a.rb": ['system "@"', 'puts a if b.include? "@"', 'puts a.include? "@"'],
    "a.sh": ['sh -c "echo @"', 'echo "@" > file', 'echo "@" | sh', 'a=$(echo "@")', 'grep "@" a', "cat <<E\n@\nE"],
    "a.yml": ["steps:\n  - run: echo @", 'a: "@"', "a: '@'", "a: |\n  One.\n  @\n", "a: >-\n  @\n  too", 'a: "One\n  @"\n"b": c', "a: [@, b]"],
    "a.json": ['{"help": "@"}'],
    "a.toml": ['description = "@"\n"a b" = 1'],
    "a.pl": ['print $out "@";', 'print(OUT "@");'],
    "b.sh": ['echo a # b\ngrep "@" c', 'echo a & grep "@" c'],
    "b.rb": ['puts File.read "@"'],
    "b.pl": ['die unless open F, "@";', 'print index $a, "@";'],
    "b.py": ['print("@", file=out)'],
    "testdata/a.txt": ["@."],
    "a.csv": ["1,@"],
    "a.xml": ["<a>@</a>"],
    "a.unknown": ["@"],
    "script": ["#!/usr/bin/unknown\n@"],
}  # fmt: skip


def cases(table):
    return [(name, text) for name, texts in table.items() for text in texts]


def verdicts(name, text):
    typo = "We recieve the data from the server"
    text = "@".join(part.replace("@", typo) for part in text.split("\\@")) + "\n"
    return [(each.typed, each.may_be_data) for each in found(name, text)]


@pytest.mark.parametrize("name, text", cases(SAFE))
def test_a_message_may_be_patched(name, text):
    assert verdicts(name, text) == [("recieve", False)]


@pytest.mark.parametrize("name, text", cases(UNSAFE))
def test_any_other_string_is_reported_but_may_be_data(name, text):
    assert verdicts(name, text) == [("recieve", True)]
