"""Rules: against remainders, their limits, undoing, saving, and words that stay names."""

import tempfile
import unittest

import support


def polynomial(rng):
    return " + ".join(
        f"({rng.randint(-9, 9)})*u^{rng.randrange(9)}*v^{rng.randrange(9)}" for _ in range(5)
    )


class Rules(unittest.TestCase):
    def check(self, setup, cases, context=""):
        self.assertEqual(dict(zip(cases, support.values(context, cases, setup))), cases)

    def test_rules_for_powers_leave_the_remainder(self):
        rng = support.seeded("powers")
        for _ in range(support.scaled(10)):
            p, c = polynomial(rng), rng.randint(-3, 3)
            wanted = f"remainder(remainder({p}, 2u^3 - v*u - ({c}))*1024, v^2 - 3)/1024"
            statements = [
                f"({p} where u^3 => (v*u + ({c}))/2, v^2 => 3) - {wanted}",
                f"({p} where 2u^3 - v*u => {c}, v^2 => 3) - {wanted}",
            ]
            self.assertEqual(support.values("", statements), ["0", "0"], p)

    def test_patterns(self):
        setup = """operator f, g, same;
            let {f(~x + ~y) => f(x) + f(y), f(~c*~x) => c*f(x) when numberp c, f(-~x) => -f(x)};
            let g(~x^~n) => n, g(~a/~b) => b, g(~n + 1) => n, g(0) => 7, same(~x, ~x) => 1;
            for all n such that n > 2 let eps^n = 0;
            for all x, y let cos(x)*cos(y) = (cos(x + y) + cos(x - y))/2;"""
        self.check(
            setup,
            {
                "f(2a - b + c*d) - f(c*d)": "2*f(a) - f(b)",
                "{g(a^5), g(a/b), g(2/3), g(k + 1), g(5), g(0)}": "{5,b,3,k,g(5),7}",
                "{same(a + 1, 1 + a), same(a, b)}": "{1,same(a,b)}",
                "(1 + eps)^5": "10*eps**2 + 5*eps + 1",
                "2*cos(a)*cos(b)": "cos(a - b) + cos(a + b)",
                "sub(z = eps^2, z^2 + same(z, eps^2))": "1",
                "(w^1000000 where w^2 => -1)": "1",
                "det mat((eps^2, 1), (1, eps))": "-1",
            },
        )

    def test_stored_values_follow_the_rules_in_force(self):
        setup = "operator f; p := w^2$ q := ex(z, z = f(z)*w^2)$ l := {mat((f(1)))}$"
        self.check(
            setup,
            {
                "<< let w^2 = 2; {p, q} >>": "{2,ex(z, - 2*f(z) + z = 0)}",
                "<< clear w^2; p >>": "w**2",
                "<< let f(~x) => 5 when flag = 1; l >>": "{mat((f(1)))}",
                "<< flag := 1; l >>": "{mat((5))}",
                "<< clear f(~y); l >>": "{mat((f(1)))}",
                "(q where z => 1)": "ex(z, - f(z)*w**2 + z = 0)",
                "(q where w => z)": "ex(z0, - f(z0)*z**2 + z0 = 0)",
                "<< w := 3; {(p where w => 1), p} >>": "{1,9}",
            },
            "reals",
        )

    def test_a_rule_keeps_its_locals(self):
        setup = "operator f; procedure times(a); {f(~x) => a*x}$ for k := 1:3 do let f(k) = k^2;"
        self.check(setup, {"times(b + 1)": "{f(~x) => (b + 1)*x}", "{f 2, f 3}": "{4,9}"})
        self.check(setup, {"(f(z) where times 3)": "3*z", "map(first times 2, {f y})": "{2*y}"})

    def test_an_endless_rule_meets_the_limit(self):
        for rules, use in (
            ("x => x + 1", "x"),
            ("f(~n) => f(n + 1)", "f 0"),
            ("f(~n) => 1 when f(n) = 1", "f 0"),
            ("a*b => c, c*d => a*b*d", "a*b*d"),
            ("a*b => c*b/d, c*k => a*k*d", "a*b*k"),
        ):
            message = support.error("", f"operator f; let {rules}; {use};")
            self.assertRegex(message, "the rule .* does not come to an end")

    def test_a_failed_statement_leaves_the_declarations(self):
        script = """let w^2 = 2; y := 4$ depend u, x;
            << clear w^2; let y = 1, z = 1; nodepend u, x; torder gradlex; 1/0 >>;
            (1/0 where w^2 => 3, y => 5); {w^2, y, z, df(u, x), torder()};"""
        self.assertEqual(support.run(script).stdout, "{2, 4, z, df(u, x), {{}, lex}}\n")

    def test_a_saved_session_holds_it_all(self):
        setup = """rlset reals$ operator f; m := mat((a/2, sin x), (w^2, df(f(x), x)))$
            procedure times(a); {f(~x, 1) => a*x when x neq "a;b"}$ r := times(b + 1)$
            for all n such that n > 2 let eps^n = 0; let w^2 = 2, f(0) => 1; let r;
            depend u, x, y; realvalued z; torder({y, x}, gradlex)$ on expanddf;
            s := solve({x^3 - x = 1, y = y}, {x, y})$ order y; on rounded; precision 5$
            procedure depend(x); x$"""
        questions = """m; r; s; (1 + eps)^4; f(0) + f(c, 1); df(u, y); df(f(u), x); torder();
            x + y; 1/3; sub(x_ = 1, s); solve(0, q); clear w^2; m(2, 1); rlset complex$ conj z;"""
        with tempfile.TemporaryDirectory() as folder:
            before = support.run(f'{setup} save "s.red"$ {questions}', cwd=folder)
            after = support.run(f'in "s.red"$ {questions}', cwd=folder)
        self.assertEqual((before.returncode, after.returncode), (0, 0), after.stderr)
        self.assertEqual(after.stdout, before.stdout)

    def test_the_new_words_are_still_names(self):
        words = """let when such that matrix depend clearrules mat det trace rank tp map select sum
            int exp log sin solve conj hurwitz jacobian groebner realvalued root_of""".split()
        for word in words:
            statements = {
                f"<< {word} := 2; 3*{word} + {word} >>": "8",
                f"for each {word} in {{1, 2}} collect {word}": "{1,2}",
                f"<< clear {word}; {word}(1) := 5; {word}(1) + {word}(2) >>": f"{word}(2) + 5",
                f"<< procedure {word}(a, b); a - b; {word}(7, 1) >>": "6",
                f"<< operator {word}; sub(x = 0, {word}(x)) >>": f"{word}(0)",
            }
            self.check("", statements)
        self.check("", {"cost(x) + rank(1)": "cost(x) + rank(1)"})
        for term in "map(f,l)", "sum(1,2)", "exp(0)", "select(a,b)", "let(a,b)", "trace(x)":
            self.check("", {f"sub(z = 0, p({term}))": f"p({term})"}, "fol")

    def test_an_unknown_switch_of_redlog_gets_a_notice(self):
        done = support.run("on rlnosuch, ofsfnosuch; off rlsimp; help rltabib; switches rltabib;")
        self.assertEqual((done.returncode, done.stderr.count("has no effect")), (0, 3))
        self.assertIn("did you mean rlsimpl?", done.stderr)
        self.assertEqual(done.stdout.count("No effect here"), 2)
