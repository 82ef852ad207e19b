"""SMT-LIB in and out: the commands, refusals, a conversation, and z3 on random scripts."""

import subprocess
import tempfile
import unittest
from pathlib import Path

import support

INTEGERS = "(declare-const x Int)(declare-const y Int)"
REALS = "(declare-const x Real)(declare-const y Real)"


def responses(script, status=0):
    done = support.run(script, "--smt2")
    if done.returncode != status:
        raise AssertionError(f"exit status {done.returncode}\n{done.stdout}{done.stderr}")
    return done.stdout.splitlines()


class Terms:
    """Random terms that use every construct, over few names so that they hide each other."""

    def __init__(self, rng, sort):
        self.rng, self.sort = rng, sort

    def number(self, depth):
        rng = self.rng
        if depth <= 0:
            return rng.choice(("x", "y", "z", str(rng.randint(0, 4)), "(- 2)"))
        shapes = [
            "(+ N N)",
            "(- N N)",
            "(- N)",
            "(* 2 N)",
            "(ite F N N)",
            "(let ((x N)) N)",
            "(twice N)",
            "(+ (ite F 1 N) (ite F N 2) (ite F 3 0) (ite F 5 0) (ite F 7 0))",
        ]
        shapes += ["(div N 3)", "(mod N (- 2))", "(abs N)"] if self.sort == "Int" else ["(/ N 3)"]
        return self.fill(rng.choice(shapes), depth - 1)

    def formula(self, depth):
        if depth <= 0:
            return self.rng.choice(("p", "q", self.fill("(< N N)", 0), self.fill("(= N N)", 0)))
        return self.fill(
            self.rng.choice(
                (
                    "(and F F)",
                    "(or F F)",
                    "(not F)",
                    "(=> F F F)",
                    "(xor F F)",
                    "(= F F)",
                    "(ite F F F)",
                    "(<= N N)",
                    "(> N N N)",
                    "(= N N)",
                    "(distinct N N N)",
                    "(let ((p F) (y N)) F)",
                    f"(forall ((x {self.sort})) F)",
                    f"(exists ((y {self.sort}) (p Bool)) F)",
                )
            ),
            depth - 1,
        )

    def fill(self, shape, depth):
        return "".join(
            self.number(depth - self.rng.randint(0, 1))
            if c == "N"
            else self.formula(depth - self.rng.randint(0, 1))
            if c == "F"
            else c
            for c in shape
        )

    def declarations(self):
        return (
            "".join(f"(declare-const {x} {self.sort})" for x in "xyz")
            + "(declare-const p Bool)(declare-const q Bool)"
            + f"(define-fun twice ((y {self.sort})) {self.sort} (+ y y z))"
        )


class MixedTerms(Terms):
    """The reals, with an Int constant n and bound ones that hide it."""

    def __init__(self, rng):
        super().__init__(rng, "Real")

    def number(self, depth):
        if self.rng.random() < 0.7:
            return super().number(min(depth, 1) - self.rng.randint(0, 1))
        shapes = "(to_real n)", "(to_real (to_int N))", "(to_real (mod n 2))", "0.5"
        return self.fill(self.rng.choice(shapes), 0)

    def formula(self, depth):
        if depth <= 0 or self.rng.random() < 0.7:
            return super().formula(depth)
        shapes = "(is_int N)", "(exists ((n Int)) F)", "(forall ((n Int)) F)"
        return self.fill(self.rng.choice(shapes), depth - 1)

    def declarations(self):
        return super().declarations() + "(declare-const n Int)"


def all_terms(seed):
    """Terms over the integers, the reals, and both."""
    for sort in "Int", "Real":
        yield sort, Terms(support.seeded(f"{seed}{sort}"), sort)
    yield "Real", MixedTerms(support.seeded(f"{seed}mixed"))


class Commands(unittest.TestCase):
    def test_a_session(self):
        self.assertEqual(
            responses(
                f"""
            (set-logic QF_BV) (set-info :source |two
            lines|) {INTEGERS} (declare-fun |a b| () Bool) ; a comment (
            (assert (! (and (= (+ x y) 1) (= (- x y) 7) |a b|) :named goal))
            (check-sat) (get-model) (get-value (y (div y 2) (ite goal (abs y) 0) (> x y)))
            (push 2) (assert (not goal)) (check-sat) (pop 1) (check-sat) (pop 1)
            (check-sat-assuming ((not |a b|))) (echo "a ""b"" ;") (reset)
            (set-option :print-success true) (declare-const x Real) (assert (= (* 3 x) (- 0.5)))
            (check-sat) (get-value (x)) (set-option :colour 1) (exit) (check-sat)"""
            ),
            [
                "sat",
                "(",
                "  (define-fun x () Int 4)",
                "  (define-fun y () Int (- 3))",
                "  (define-fun |a b| () Bool true)",
                ")",
                "((y (- 3))",
                " ((div y 2) (- 2))",
                " ((ite goal (abs y) 0) 3)",
                " ((> x y) true))",
                "unsat",
                "sat",
                "unsat",
                '"a ""b"" ;"',
                "success",
                "success",
                "success",
                "sat",
                "((x (- (/ 1.0 6.0))))",
                "unsupported",
                "success",
            ],
        )

    def test_elimination(self):
        self.assertEqual(
            responses(
                f"""{INTEGERS} (declare-const b Bool)
            (get-qe (exists ((k Int)) (= x (* 3 k))))
            (assert (exists ((k Int)) (and b (< x k y) ((_ divisible 1) k)))) (apply qe)"""
            ),
            [
                "(= (mod x 3) 0)",
                "(goals",
                "(goal",
                "  b",
                "  (< x (+ y (- 1)))",
                "  :precision precise :depth 1)",
                ")",
            ],
        )

    def test_an_algebraic_value(self):
        self.assertEqual(
            responses(f"{REALS}(assert (and (= (* x x) 2) (> x 0)))(check-sat)(get-value (x))"),
            ["sat", "((x (root-obj (+ (* 1 (^ x 2)) (- 2)) 2)))"],
        )

    def test_terms_in_algebraic_values(self):
        self.assertEqual(
            responses(
                f"{REALS}(assert (and (= (* x x) 2) (> x 0) (= (* y y) 8) (< y 0)))"
                "(check-sat)(get-value ((* x y) (+ x 1) (/ y 2) (> x 1)))"
            ),
            [
                "sat",
                "(((* x y) (- 4.0))",
                " ((+ x 1) (root-obj (+ (* 1 (^ x 2)) (* (- 2) x) (- 1)) 2))",
                " ((/ y 2) (root-obj (+ (* 1 (^ x 2)) (- 2)) 1))",
                " ((> x 1) true))",
            ],
        )

    def test_a_refused_question_does_not_spoil_later_checks(self):
        lines = responses(f"{INTEGERS}(eval x)(get-labels)(simplify x)(check-sat)", 1)
        self.assertEqual([line[:6] for line in lines], ["(error"] * 3 + ["sat"])

    def test_division_by_zero_is_some_function(self):
        for assertion, verdict in (
            ("(= (/ x 0) 5)", "sat"),
            ("(and (= y 2) (= x 1) (> (/ x y) 1))", "unsat"),
            ("(and (= y 0) (distinct (/ x y) (/ x 0)))", "unsat"),
            ("(forall ((z Real)) (= (/ z z) 1))", "unknown"),
        ):
            self.assertEqual(responses(f"{REALS}(assert {assertion})(check-sat)"), [verdict])

    def test_integer_division_by_a_term(self):
        for assertion, verdict in (
            ("(and (= x (- 7)) (= y (- 2)) (= (div x y) 4) (= (mod x y) 1))", "sat"),
            ("(and (= x (- 7)) (= y (- 2)) (distinct (+ (div x y) (mod x y)) 5))", "unsat"),
            ("(and (> y 0) (>= (mod x y) y))", "unsat"),
            ("(and (= x 3) (= (div x 0) 5) (= (mod x 0) (- 1)))", "sat"),
            ("(and (= y 0) (distinct (mod x y) (mod x 0)))", "unsat"),
            ("(forall ((z Int)) (= (div z z) 1))", "unknown"),
        ):
            self.assertEqual(responses(f"{INTEGERS}(assert {assertion})(check-sat)"), [verdict])

    def test_integers_beside_reals(self):
        declared = "(declare-const n Int)(declare-const y Real)"
        for assertion, verdict in (
            ("(< 0 n y 1)", "unsat"),
            ("(and (is_int (* 2 y)) (< 0 y 0.5))", "unsat"),
            ("(forall ((z Real)) (exists ((k Int)) (and (<= k z) (< z (+ k 1)))))", "sat"),
            ("(and (exists ((k Real)) (< 0 k 1)) (not (exists ((k Int)) (< 0 k 1))))", "sat"),
        ):
            self.assertEqual(responses(f"{declared}(assert {assertion})(check-sat)"), [verdict])
        self.assertEqual(
            responses(
                f"""{declared}(push 1)(assert (and (= (* 2 y) (- 5)) (= n (to_int y))))(check-sat)
                (get-value (n (is_int y)))(pop 1)(push 1)(assert (<= (* 2 n) y 7.5))(maximize n)
                (check-sat)(get-objectives)(get-value (n))(pop 1)
                (assert (and (= (* y y) 5) (> y 0)))(check-sat)(get-value ((is_int y)))"""
            ),
            ["sat", "((n (- 3))", " ((is_int y) false))", "sat", "(objectives", " (n 3)", ")"]
            + ["((n 3))", "sat", "(((is_int y) false))"],
        )

    def test_what_is_beyond_us_is_never_guessed(self):
        for script, message in (
            ("(declare-fun f (Int) Int)(assert (distinct (f 0) (f 0)))", "uninterpreted"),
            ("(declare-const a (Array Int Int))(assert (distinct a a))", "(Array Int Int)"),
            ("(assert (= #x0 #x1))", "bit-vectors"),
            ("(asert false)", "no command asert"),
            ("(assert (and 1 false))", "argument 1 of and is Int"),
            ("(assert (not))", "not takes 1 argument"),
            ("(assert 1x)", "neither a number"),
            ("(assert (let ((a false) (a false)) a))", "bound twice"),
            ("\n (assert z)", "stdin:2:10: z is not declared"),
            ("(assert " + "(not " * 30000 + "true" + ")" * 30001, "nested at most"),
        ):
            lines = responses(f"{script}(check-sat)", 1)
            self.assertTrue(lines[0].startswith('(error "') and message in lines[0], lines)
            self.assertEqual(lines[-1], "unknown")

    def test_unknown_has_a_reason(self):
        done = support.run(
            f"{INTEGERS}(assert (and (> y 0) (= (* x x) (* 2 y y))))(check-sat)"
            "(get-info :reason-unknown)",
            "--smt2",
        )
        self.assertEqual((done.returncode, done.stdout.splitlines()[0]), (0, "unknown"))
        self.assertIn("settle the question", done.stdout)
        self.assertIn("settle the question", done.stderr)

    def test_a_time_limit_leaves_the_conversation_open(self):
        pigeons = [f"p{i}" for i in range(30)]
        script = "".join(
            f"(declare-const {p} Real)(assert (or "
            + " ".join(f"(= {p} {hole})" for hole in range(29))
            + "))"
            for p in pigeons
        )
        done = support.run(
            f"{script}(assert (distinct {' '.join(pigeons)}))(check-sat)" '(echo "next")',
            "--smt2",
            "--timeout",
            "0.3",
        )
        self.assertEqual((done.returncode, done.stdout), (3, 'unknown\n"next"\n'))
        self.assertIn("time limit", done.stderr)

    def test_errors_leave_the_state_alone(self):
        lines = responses(
            f"{INTEGERS}(pop 1)(get-model)(declare-const x Bool)(push 1)(assert z)"
            "(pop 1)(assert (> x 0))(check-sat)(assert (",
            1,
        )
        self.assertEqual([line[:6] for line in lines], ["(error"] * 4 + ["sat", "(error"])

    def test_a_failed_command_leaves_the_model(self):
        failing = (
            "(assert undeclared)",
            "(declare-const x Int)",
            "(define-fun f () Int (! u :named n))",
            "(pop 1)",
            "(push p)",
            "(set-logic 1)",
            "(check-sat-assuming (undeclared))",
            "(check-sat-assuming (x))",
        )
        lines = responses(
            f"{INTEGERS}(check-sat-assuming ((= x 7)))"
            + "".join(f"{command}(get-value (x))" for command in failing),
            1,
        )
        self.assertEqual(lines[::2], ["sat"] + ["((x 7))"] * len(failing))

    def test_the_logic_decides_which_names_are_taken(self):
        for logic, free, taken in (
            ("QF_LIA", "to_int is_int to_real / ^", "div abs +"),
            ("LRA", "to_int div mod abs", "/ <"),
            ("QF_UF", "+ < div /", "and ite"),
            ("QF_LIRA", "^ root-obj", "to_int div /"),
            ("ALL", "^", "to_int mod"),
        ):
            for name in free.split():
                script = f"(define-fun {name} ((p Bool)) Bool (not p))(assert ({name} true))"
                self.assertEqual(
                    responses(f"(set-logic {logic})(reset-assertions){script}(check-sat)"),
                    ["unsat"],
                )
            for name in taken.split():
                self.assertIn(
                    "has a meaning already",
                    responses(f"(set-logic {logic})(declare-const {name} Bool)", 1)[0],
                )
        self.assertEqual(
            responses(
                "(set-logic QF_LRA)(define-sort Int () Real)(declare-const abs Int)"
                "(assert (= (* 2 abs) 1))(check-sat)(get-value (abs))"
            ),
            ["sat", "((abs (/ 1.0 2.0)))"],
        )

    def test_a_name_keeps_the_meaning_in_which_it_was_used(self):
        lines = responses(
            f"(set-logic QF_LRA){REALS}(assert (< (abs x) 0))"
            "(define-fun abs ((x Real)) Real x)(check-sat)",
            1,
        )
        self.assertEqual((lines[0][:6], lines[1]), ("(error", "unsat"))

    def test_the_logic_decides_the_sort_of_numerals(self):
        for logic, two in ("QF_LRA", "2.0"), ("QF_LIA", "2"), ("QF_LIRA", "2"):
            self.assertEqual(
                responses(f"(set-logic {logic})(check-sat)(get-value ((+ 1 1)))"),
                ["sat", f"(((+ 1 1) {two}))"],
            )

    def test_the_output_channels(self):
        regular, diagnostic = ":regular-output-channel", ":diagnostic-output-channel"
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "log").write_text("old\n")
            done = support.run(
                f"""{INTEGERS}(get-option {diagnostic})(set-option {regular} "stderr")(echo "a")
                (set-option {regular} "log")(set-option {regular} "no/log")(get-option {regular})
                (set-option {diagnostic} "stdout")(assert (= (^ x y) 1))(check-sat)
                (reset)(echo "b")""",
                "--smt2",
                cwd=folder,
            )
            self.assertRegex(done.stdout, '^"stderr"\nnote: .*\n"b"\n$')
            self.assertEqual(done.stderr, '"a"\n')
            self.assertRegex(
                Path(folder, "log").read_text(),
                '^old\n.error .*cannot write ""no/log"".*\n"log"\nunknown\n$',
            )

    def test_the_limits_hold_inside_one_long_call(self):
        script = (
            f"{REALS}(push 1)(assert (= (^ (^ 3 1000000) 1000) x))(check-sat)(pop 1)"
            "(assert (= x 2))(check-sat)(get-value (x))"
        )
        done = support.run(script, "--smt2", "--timeout", "0.5")
        self.assertEqual((done.returncode, done.stdout), (3, "unknown\nsat\n((x 2.0))\n"))
        self.assertEqual(done.stderr.count("time limit"), 1)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "a.smt2").write_text(script)
            done = support.run("", "a.smt2", "--timeout", "0.5", cwd=folder)
            self.assertEqual((done.returncode, done.stdout), (3, "unknown\n"))

    def test_the_conversation_outlives_the_memory_limit(self):
        done = support.run(
            f"{REALS}(push 1)(assert (= (^ (^ 3 1000000) 4000) x))(check-sat)(pop 1)"
            "(assert (= x 2))(check-sat)",
            "--smt2",
            "--memory",
            "150",
        )
        self.assertEqual((done.returncode, done.stdout), (3, "unknown\nsat\n"))
        self.assertEqual(done.stderr.count("memory limit"), 1)

    def test_powers_and_roots(self):
        root = "(root-obj (+ (^ x 3) (* (- 3) x) 1) {})".format
        for assertion, verdict in (
            ("(distinct (^ (+ x 1) 2) (+ (* x x) (* 2 x) 1))", "unsat"),
            ("(and (= x 4) (distinct (^ x (- 1.5)) 0.125))", "unsat"),
            ("(and (>= x 0) (< (^ x 0.5) 0))", "unsat"),
            ("(and (< x 0) (< (^ x 0.5) 0))", "sat"),
            ("(and (= x y) (distinct (^ x 0.5) (^ y 0.5)))", "unsat"),
            ("(and (= x (- 1)) (distinct (^ x 0.5) (^ x 0.25)))", "sat"),
            ("(and (distinct x 0) (distinct (^ x 0) 1))", "unsat"),
            ("(forall ((z Real)) (= (^ (^ z (/ 1 3)) 3) z))", "sat"),
            ("(= (^ 2 x) 3)", "unknown"),
            (f"(not (< {root(1)} (- 1.8) 0.3 {root(2)} 0.4 1.5 {root(3)} 1.6))", "unsat"),
            (f"(and (= x {root(2)}) (> x 0))", "sat"),
        ):
            self.assertEqual(responses(f"{REALS}(assert {assertion})(check-sat)"), [verdict])
        self.assertEqual(
            responses(
                f"{REALS}(assert (= x (root-obj (+ (^ x 2) (- 2)) 1)))(check-sat)"
                "(get-value ((^ x 2) (^ 4 0.5) (/ x x)))"
            ),
            ["sat", "(((^ x 2) 2.0)", " ((^ 4 0.5) 2.0)", " ((/ x x) 1.0))"],
        )
        for term, message in (root(4), "has 3 real roots"), ("(root-obj (* x y) 1)", "x alone"):
            self.assertIn(message, responses(f"{REALS}(assert (= x {term}))", 1)[0])

    def test_tactics_around_qe(self):
        goal = "(exists ((z Real)) (< x z y))"
        for tactic in "(try-for qe 600000)", "(repeat (then simplify qe) 3)", "(or-else qe smt)":
            self.assertEqual(responses(f"{REALS}(assert {goal})(apply {tactic})")[2], "  (< x y)")
        beyond = "(exists ((z Real)) (= (/ z x) y))"
        self.assertEqual(
            responses(f"{REALS}(assert {beyond})(apply (or-else qe skip))")[2], f"  {beyond}"
        )
        squares = " ".join(f"(^ (+ z (* {k} w x) (* y y)) {k})" for k in range(1, 12))
        hard = f"(exists ((z Real) (w Real)) (= (+ {squares}) (* z w)))"
        lines = responses(
            f"{REALS}(assert {hard})(apply (or-else (try-for qe 0) skip))(apply (try-for qe 0))", 1
        )
        self.assertEqual(lines[2], f"  {hard}")
        self.assertIn("try-for are used up", lines[-1])

    def test_the_assignment_of_labels(self):
        self.assertEqual(
            responses(
                f"{INTEGERS}(assert (and (= x 1) (or (! (> x 0) :named a) (! (> x 1) :named b))))"
                "(check-sat)(get-assignment)"
            ),
            ["sat", "((a true)", " (b false))"],
        )

    def test_a_long_count(self):
        names = [f"p{i}" for i in range(300)]
        count = "(+ " + " ".join(f"(ite {p} 1 0)" for p in names) + ")"
        lines = responses(
            "".join(f"(declare-const {p} Bool)" for p in names)
            + f"(assert (= {count} 3))(check-sat)(get-model)(check-sat-assuming (p1 p2 p8 p9))"
        )
        self.assertEqual((lines[0], "".join(lines).count("true"), lines[-1]), ("sat", 3, "unsat"))

    def test_sharing_is_kept(self):
        lets = "".join(
            f"(let ((a (xor a (> x {i}))) (n (ite a (+ n 1) (- n 1)))) " for i in range(60)
        )
        chain = "".join(
            f"(define-fun f{i + 1} ((n Int)) Bool " f"(or (f{i} n) (and (f{i} n) (> y {i}))))"
            for i in range(200)
        )
        self.assertEqual(
            responses(
                f"{INTEGERS}(define-fun f0 ((n Int)) Bool (> n 0)){chain}(assert (f200 x))"
                f"(assert (let ((a true) (n y)) {lets} (and a (> n 0)){')' * 61})(check-sat)"
            ),
            ["sat"],
        )

    def test_encodings_and_line_ends(self):
        script = "(declare-const |é| Int) ; note\r(assert (> |é| |é|))\r\n(check-sat)"
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-32", "latin-1"):
            self.assertEqual(responses(script.encode(encoding)), ["unsat"])

    def test_each_command_is_answered_as_it_arrives(self):
        with subprocess.Popen(
            [support.ELIM, "--smt2"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        ) as solver:
            for text, expected in (
                (f"{INTEGERS}(assert (> x 0))(check-sat)", "sat\n"),
                ("(assert (< x 1))(check-sat)", "unsat\n"),
            ):
                solver.stdin.write(text)
                solver.stdin.flush()
                self.assertEqual(solver.stdout.readline(), expected)

    def test_files_and_readsmt(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "a.smt2").write_text(f"{INTEGERS}(assert (= (* 2 x) y))(check-sat)")
            Path(folder, "bad.smt2").write_text("(check-sat)\n(assert u)(check-sat)")
            self.assertEqual(support.run("", "a.smt2", "a.smt2", cwd=folder).stdout, "sat\nsat\n")
            done = support.run("", "bad.smt2", cwd=folder)
            self.assertEqual(
                (done.returncode, done.stdout),
                (1, 'sat\n(error "bad.smt2:2:9: u is not declared")\n'),
            )
            done = support.run(
                'f := readsmt "a.smt2"$ rlqe ex(x, f); readsmt "bad.smt2";', cwd=folder
            )
            self.assertEqual(done.stdout, "cong(y, 0, 2)\n")
            self.assertIn("bad.smt2:2:9: u is not declared", done.stderr)


@support.needs("z3")
class AgainstZ3(unittest.TestCase):
    def test_verdicts_and_models(self):
        for _, terms in all_terms(""):
            problems = [
                f"{terms.declarations()}(assert {terms.formula(3)})"
                f"(assert {terms.formula(2)})(assert {terms.formula(2)})"
                for _ in range(support.scaled(25))
            ]
            script = "".join(f'(reset){p}(check-sat)(get-model)(echo "@")' for p in problems)
            answers = support.run(script, "--smt2").stdout.split('"@"\n')[:-1]
            questions = []
            for problem, answer in zip(problems, answers, strict=True):
                verdict, *model = answer.splitlines()
                self.assertIn(verdict, ("sat", "unsat"), problem)
                for line in model[1:-1] if verdict == "sat" else ():
                    _, name, _, _, value = line.strip()[:-1].split(" ", 4)
                    problem += f"(assert (= {name} {value}))"
                questions.append((problem, verdict == "sat"))
            verdicts = support.z3((problem for problem, _ in questions), 1)
            self.assertEqual([q for q, v in zip(questions, verdicts) if v == (not q[1])], [])
            self.assertLess(verdicts.count(None), len(verdicts) // 2)

    def test_get_qe(self):
        for sort, terms in all_terms("qe "):
            formulas = [
                f"(exists ((z {sort})) {terms.formula(2)})" for _ in range(support.scaled(15))
            ]
            results = responses(terms.declarations() + "".join(f"(get-qe {f})" for f in formulas))
            verdicts = support.z3(
                (
                    f"{terms.declarations()}(assert (distinct {f} {result}))"
                    for f, result in zip(formulas, results, strict=True)
                ),
                1,
            )
            self.assertEqual([f for f, differs in zip(formulas, verdicts) if differs], [])
            self.assertLess(verdicts.count(None), len(verdicts) // 2)

    def test_the_ends_of_a_dense_order_are_kept(self):
        for context, expected in (
            ("dlo", [True, True, False]),
            ("dlo, first", [True, False, False]),
            ("dlo, last", [False, True, True]),
        ):
            done = support.run(
                f"rlset({context})$ rlsmt all(x, ex(y, x < y));"
                "rlsmt all(x, ex(y, y < x)); rlsmt all(x, x <= a);"
            )
            scripts = [s.split("\n", 1)[1] for s in done.stdout.split("(check-sat)\n")[:-1]]
            self.assertEqual(list(support.z3(scripts, 10)), expected)

    def test_round_trip(self):
        """z3 finds rlsmt of a formula and rlsmt of its rlqe equivalent."""
        for context, sort, moduli in (("pasf", "Int", (2, 3)), ("ofsf", "Real", ())):
            generator = support.Generator(support.seeded(context), moduli=moduli)
            formulas = [generator.formula("ab", "xy", 4) for _ in range(support.scaled(15))]
            done = support.run(
                f"rlset {context}$ " + "".join(f"rlsmt({f}); rlsmt rlqe({f});" for f in formulas)
            )
            terms = [
                line[len("(assert ") : -1]
                for line in done.stdout.splitlines()
                if line.startswith("(assert ")
            ]
            self.assertEqual(len(terms), 2 * len(formulas))
            verdicts = support.z3(
                (
                    f"(declare-const a {sort})(declare-const b {sort})"
                    f"(assert (distinct {f} {g}))"
                    for f, g in zip(terms[::2], terms[1::2])
                ),
                1,
            )
            self.assertEqual([f for f, differs in zip(formulas, verdicts) if differs], [])
            self.assertLess(verdicts.count(None), len(verdicts) // 2)

    @support.needs("cvc5")
    def test_other_solvers_accept_the_output(self):
        for context, f, verdict in (
            ("pasf", "!|!)!\\ > p(1) and !a!n!d < p(1) and let = !@ and !1 > abs(!_)", "sat"),
            ("pasf", "min(x, y, 3) > max(div(x, 2), x) and mod(y, 3) = 1", "unsat"),
            ("pasf", "bex(k, 0 <= k <= 3, x = k) and ball(k, 0 <= k <= 3, x <> k)", "unsat"),
            ("pasf", "m = 0 and x = 1 and cong(x, 0, m)", "unsat"),
            ("ofsf", "abs(x) < 1/3 and (x > 1 repl x^2 >= 0)", "unsat"),
            ("ofsf", "y = 0 and x/y = 1", "unsat"),
            ("pasf", "include > simplify and assert = 1 and cong(reset, 1, 2)", "sat"),
            ("pasf", "abs(x) < 0", "unsat"),
            ("ofsf", "x > root(t^2 - 2, 1) and x < 1", "unsat"),
            ("ofsf", "floor(x/2) > ceiling(y) and 0 < x < 2y < 9", "unsat"),
            ("pasf", "x = 3 and (floor(x) < x or ceiling(x/2) < 2)", "unsat"),
            ("(mri, x)", "cong(k, 0, 2) and 0 < k = x < 9 and mod(x, 2) = 1", "unsat"),
            ("rationals", "ex(x, 2x = y)", "sat"),
            ("discrete", "a < b and b < s(a)", "unsat"),
            ("boolean", "p = q and all(r, P equiv not Q)", "unsat"),
        ):
            script = support.run(f"rlset {context}$ rlsmt({f});").stdout
            strict = ["cvc5", "--lang", "smt2", "--strict-parsing"]
            for solver in (["z3", "-in"], strict, [support.ELIM, "--smt2"]):
                done = subprocess.run(
                    solver, input=script, capture_output=True, text=True, timeout=120
                )
                ours = solver[0] == support.ELIM
                if not (ours and done.stdout == "unknown\n" and "cong" in f):
                    self.assertEqual(done.stdout, f"{verdict}\n", (solver, script))

    @support.needs("cvc5")
    def test_random_output_is_strict(self):
        for context, moduli in ("pasf", (2, 3)), ("ofsf", ()):
            generator = support.Generator(support.seeded(f"strict {context}"), moduli=moduli)
            formulas = [generator.formula("ab", "xy", 4) for _ in range(support.scaled(30))]
            done = support.run(f"rlset {context}$ " + "".join(f"rlsmt({f});" for f in formulas))
            self.assertEqual(done.stdout.count("(check-sat)"), len(formulas))
            checked = subprocess.run(
                ["cvc5", "--lang", "smt2", "--strict-parsing"],
                input=done.stdout.replace("(check-sat)", "(reset)"),
                capture_output=True,
                text=True,
                timeout=600,
            )
            self.assertEqual((checked.returncode, checked.stdout), (0, ""))
