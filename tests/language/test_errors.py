"""Mistakes get a message that names the cause and the place, and change nothing."""

import re
import unittest

import support

# (statement, the text at which the caret points, part of the message), in the context ofsf.
MISTAKES = [
    ("x == 1", "==", "did you mean '='"),
    ("x != 1", "!=", "did you mean '<>'"),
    ("x!=1", "!=", "did you mean '<>'"),
    ("x > 0 && y > 0", "&&", "did you mean 'and'"),
    ("x > 0 || y > 0", "||", "did you mean 'or'"),
    ("x > 0 -> y > 0", "->", "did you mean 'impl'"),
    ("x > 0 <=> y > 0", "<=>", "did you mean 'equiv'"),
    ("x > 0 implies y > 0", "implies", "did you mean 'impl'"),
    ("(x > 0) = (y > 0) and true", "=", "did you mean 'equiv'"),
    ("forall(x, x > 0)", "forall", "did you mean all("),
    ("exists x: x > 0", "exists", "did you mean ex("),
    ("rlqee(x > 0)", "rlqee", "did you mean rlqe?"),
    ("simplify(x > 0)", "simplify", "did you mean rlsimpl?"),
    ("lenght {1}", "lenght", "did you mean length?"),
    ("on unicod", "unicod", "did you mean unicode?"),
    ("rlset integer", "rlset", "did you mean integers?"),
    ("rlqe(true, metod = cad)", "= cad", "did you mean method?"),
    ("rlqe x > 0", "x >", "with parentheses"),
    ("rlqe(true, foo = 1)", "= 1", "rlqe has no parameter foo"),
    ("rlqe()", "rlqe", "the argument formula is missing"),
    ("rlnnf(true, true)", "true)", "too many arguments"),
    ("rlwqe true", "rlwqe", "not available in the context ofsf"),
    ("x +* 2", "*", "expected an expression"),
    ("(x + 1)(x + 2)", "(x + 2", "did you mean '*'"),
    ("2 + x y", "x y", "'*' missing"),
    ("(1 + 2", ";", "expected ')'"),
    ("1 + 2)", ")", "closes nothing"),
    ("1 + ☃", "☃", "U+2603"),
    ("é + 1/0", "/", "division by zero"),
    ("x + 1 := 2", ":=", "only a name can be assigned"),
    ("true := 1", ":=", "true is a truth value"),
    ("x := x + 1", ":=", "in terms of itself"),
    ("<< a := b; b := {a} >>", ":= {", "in terms of itself"),
    ("ex(3, true)", "3", "only a variable can be quantified"),
    ("<< n := 1; ex(n, true) >>", "n, true", "n cannot be quantified"),
    ("ex(x)", "ex", "ex and all take"),
    ("x > 0 and y", "y", "the name y has no value"),
    ("{1} + 1", "{", "expected a number or a term"),
    ("first {}", "first", "has no first item"),
    ("part({1}, 2)", "part", "has no part 2"),
    ("x^y", "^", "an exponent must be an integer"),
    ("mkid(x, -1)", "mkid", "an integer from 0"),
    ("sub(x = 1, x = 2, x)", "sub", "binds x twice"),
    ("df(max(x, 1), x)", "df", "has no derivative in x"),
    ("if x > 0 then 1", ">", "needs numbers"),
    ("if ex(x, x > a) then 1", "ex", "must be true or false"),
    ("for k := 1:n do 1", "n do", "needs numbers"),
    ("for k := 1 step 0 until 2 do 1", "for", "cannot be 0"),
    ("for k := 1:2 join k", "k;", "join needs lists"),
    ("return 1", "return", "must stand in a block"),
    ("begin go to nowhere end", "go", "has the label nowhere"),
    ("<< array a(1); a(2) >>", "a(2)", "from 0 to 1"),
    ("<< procedure f x; 1/x; 2 + f 0 >>", "f 0", "division by zero (in the procedure f)"),
    ("<< procedure f x; x; f(1, 2) >>", "f(1", "takes 1 argument, not 2"),
    ("rltab(x > 0, {x = 0})", "rltab", "do not cover"),
    ("rlsolve(0 < x < 1, {x})", "rlsolve", "infinitely many"),
    ("rlsolve(x^2 + y^2 = 1)", "rlsolve", "infinitely many"),
    ("rlsolve(x = a, {x})", "rlsolve", "a is free"),
    ('in "no such file"', '"', "No such file"),
    ('shut "never"', "shut", "is not open"),
    ("int(1/x, x)", "int", "integration beyond polynomials is not supported"),
    ("limit(x, x, 0)", "limit", "REDUCE's limit is not supported"),
    ("symbolic procedure f x; x", "symbolic", "symbolic mode is not supported"),
    ("lisp(1)", "lisp", "symbolic mode is not supported"),
    ("noncom f", "noncom", "'noncom' statement is not supported"),
    ("for all x x > 0", "x >", "did you mean all(x, ...)"),
    ("x > 0 => y > 0", "=>", "did you mean 'impl'"),
    ("ex(x, x => 1)", "x =>", "did you mean 'impl' or '>='"),
    ("load_package taylor", "taylor", "package taylor is not supported"),
    ("rlqe x^2 = 1", "x^2", "with parentheses"),
    ("ex(x, (x + 1)(x + 2) = 0)", "(x + 2", "did you mean '*'"),
    ("ex(x, x in {1, 2})", "x in", "mkor x = v"),
    ("sort {2, 1}", "sort", "REDUCE's sort is not supported"),
    ("on modular", "modular", "'on modular' is not supported"),
]

SWITCHES = """nat allfac rlsimpl rlnzden rlposden rladdcond rlqestdans rlqefb rlbrop rlpcprint
    rlverbose rlrealtime time echo errcont int rlpasfsimplify rlpasfgauss rlpasfgc rlpasffgc
    rlpasfsc rlpasfses rlpasfconf rlpasfkonf rlpasfbapprox rlpasfdnffirst rlpasfdnfqeexblock
    rlpasfexpand rlpasfvb rlqedfs rlqepnf rlqevarsel rlqesubi talpqp talpqegauss rlqeheu rlqeqsc
    rlqesqsc rlqesr rlqegsd rlqeprecise rlsism rlsiso rlsiatadv rlsifac rlsiexpl rlsiexpla rlsipd
    rlsipo rlsipw rlsusi rlbnfsac rlbnfsm rlcadfulldimonly div rlcadverbose rltabib""".split()


def errors(stderr):
    """{line: (column, message)}"""
    found = re.findall(r"^\S+:(\d+):(\d+): error: (.*)$", stderr, re.MULTILINE)
    return {int(line): (int(column), message) for line, column, message in found}


class Errors(unittest.TestCase):
    def test_each_mistake_is_named_and_placed(self):
        done = support.run("rlset ofsf$\n" + "".join(f"{text};\n" for text, _, _ in MISTAKES))
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        found = errors(done.stderr)
        for line, (text, marked, wanted) in enumerate(MISTAKES, 2):
            with self.subTest(text):
                column, message = found[line]
                self.assertIn(wanted, message)
                self.assertEqual(f"{text};"[column - 1 :][: len(marked)], marked)

    def test_without_a_context_the_contexts_are_listed(self):
        for text in "x > 0;", "rlqe true;", "rlwqe true;":
            self.assertRegex(support.error("", text), "needs a context.*pasf")

    def test_rlsolve_says_why_it_cannot_list_all(self):
        for context, wanted in [
            ("pasf", "infinitely many"),
            ("dlo", "infinitely many"),
            ("talp, {o,0}, {s,1}", "more than 50"),
        ]:
            self.assertIn(wanted, support.error(context, "rlsolve(x = y);"))
        self.assertIn("infinitely many", support.error("pasf", "rlsolve(x < 0);"))

    def test_an_unfinished_file_says_what_is_missing(self):
        for text, wanted in [
            ("begin 1;", "'end'"),
            ("<< 1", "'>>'"),
            ('"abc', "closing quote"),
            ("/* abc", "closing */"),
            ("1 + 2\n3 + 4;", "the line before"),
        ]:
            self.assertIn(wanted, support.error("", text))

    def test_a_failed_statement_changes_nothing(self):
        done = support.run(
            """
            rlset z$ a := 1$ b := c + 1$ array m(1); m(0) := 2$ procedure f; 3$ timelimit 500;
            << a := 9; new := 9; c := 9; clear b; array m(5); m(0) := 9; procedure f; 9;
               operator first; off nat; rlset r; rlset c; linelength 30; timelimit 9; 1/0 >>;
            {a, new, b, length m, m(0), f(), first {4}, rlset(), linelength(), timelimit()};"""
        )
        self.assertEqual(done.stdout, "{1, new, c + 1, {2}, 2, 3, 4, {z}, 80, 500}\n")

    def test_a_malformed_block_is_skipped_whole(self):
        done = support.run("procedure f x; begin x == 1; write 1; << write 2 >> end; 3;")
        self.assertEqual((done.stdout, len(errors(done.stderr))), ("3\n", 1))

    def test_an_undeclared_operator_is_announced_once(self):
        done = support.run("g(1) + g(2); g(3);")
        self.assertEqual((done.returncode, done.stdout), (0, "g(1) + g(2)\ng(3)\n"))
        self.assertEqual(done.stderr.count("taken as an operator"), 1)

    def test_a_variable_taken_as_a_symbol_gets_one_notice(self):
        for body, value, advice in [
            ("x member {1, 2}", "false", "mkor x = v"),
            ("evenp x or evenp y", "false or false", "cong(x, 0, 2)"),
            ("gcd(2x, 6) = y", "y = 2", "use cong"),
            ("remainder(x, 2) = 0", "x = 0", "use mod"),
        ]:
            done = support.run(f"rlset z$ ex(x, {body}); ex(x, {body});")
            self.assertEqual((done.returncode, done.stdout), (0, f"ex(x, {value})\n" * 2))
            self.assertEqual(done.stderr.count(advice), 2)

    def test_a_symbol_is_still_tested_in_a_condition_under_a_quantifier(self):
        setup = "procedure known v; v member {a}$"
        formulas = ["ex(x, if x member {a} or evenp x then false else known x or known a)"]
        self.assertEqual(support.values("pasf", formulas, setup), ["ex(x,false or true)"])

    def test_an_equation_that_was_meant_as_an_assignment(self):
        self.assertIn("did you mean ':='", support.run("rlset r$ f = ex(x, x > 0);").stderr)

    def test_redlogs_switches_are_accepted(self):
        done = support.run("".join(f"on {name}$ off {name}$\n" for name in SWITCHES))
        self.assertEqual(done.returncode, 0, done.stderr)
