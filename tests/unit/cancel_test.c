/* Interrupts each statement at its first poll, and then at later and later ones, until it gets
 * through. Each time it must fail as interrupted and leave the session as it was, and in the end it
 * must print what it prints undisturbed. Under the sanitizers this walks the cleanup paths.
 *
 * The statements are the examples of all commands, and for each context every method and service
 * on formulas that reach deep into its engines. ELIM_TEST_SCALE makes the polls denser. */
#include "core/logic/services.h"
#include "core/session/session.h"
#include "core/session/show/show.h"
#include "core/session/smtlib/smtlib.h"
#include "tests/unit/check.h"
#include "theories/theories.h"

#include <string.h>

typedef struct subject {
    const char *context;
    const char *f; /* starts with ex or all; NULL if the context has no elimination */
    const char *g; /* has no quantifier; its variables, like the free ones of f, are a, b and c */
    const char *own_statements;
} subject;

static const char services[] =
    "rlqe f; rlqe(f, {a <> b}); rlsimpl f; rlsimpl(g, {a <> b}); rlequiv(f, g); rlnnf f; rlpnf f;"
    "rlminiscope f; rlrename f; rldnf g; rlcnf g; rltab g; rlquine g; rlthsimpl {g, a <> b};"
    "sub(a = x, f); rllatex f; on rlexplain; rlqe f; rlsimpl g; off rlexplain;";

static const subject subjects[] = {
    {"pasf", "all(x, a <= x <= b impl ex(y, 2y <= x + a <= 3y and ncong(y, 0, 3)))",
     "a > 2 or cong(a + b, 0, 3) and abs(b) = 2 or mod(a, 2) = c",
     "rlqea f; rlwqe f; rlsmt f; rlresolve g; h := 3x + 5y = a and 0 <= x <= b and y >= 0;"
     "rlqe ex({x, y}, h); rlqea ex({x, y}, h); rlsolve(sub(a = 60, b = 20, h), {x, y});"
     "rlopt(sub(a = 61, b = 20, h), x - y); rlopt({2x >= a, 3y >= x}, x + y, {a});"
     "on rldivmod; rlqe ex(x, a < 7x < b); rlplot(a < 2b, a = 0 .. 5, b = 0 .. 5);"
     "h := ex({x, y}, y >= 4 - a*x and c >= x + y >= 0); rlexpand sub(a = 3, rlwqe h);"
     "rlexpanda sub(a = 3, c = 2, rlwqea h); rlqea ex(x, x > c and cong(x, b, a));"
     "rlqe ex(x, ball(k, 1 <= k <= 3, x + k <> a and x < k*b));"
     "off rlpasfgauss, rlpasfses, rlpasfbapprox; rlwqe h;"},
    {"ofsf", "all(x, x > a impl ex(y, b < y < x))", "a > 0 and b > 0 or a*b < c equiv abs(c) = 1",
     "rlqe all(x, x > a impl ex(y, b < y < x and (2y > c or x + y < 1)));"
     "rlqea f; rlopt({x >= a, x >= 1 - a, x <= 3}, x, {a}); rlgsn g; rlstruct g; rlsmt g;"
     "rlqe ex({x, y, z}, x >= 0 and y >= 0 and z >= 0 and x + y + z = 1 and a = x - y and b = 2z);"
     "rlqe ex({x, y, z}, x + y < a and y - z < b and z - x < c and x + y + z > 0 and x < 2y);"},
    {"ofsf", "ex(x, x^2 + a*x + b < 0 and x > 0)", "a^2 + b^2 < 1 and a > 2 or sqrt(a) > 1/b",
     "rlqea f; rlgqe f; rlgqea ex(x, a*x^2 = b); rlposqe f; rlposqea f; rldecdeg ex(x, x^4 = a);"
     "rlgqe ex(x, (a - b)*x = a^2 - b^2 + a); rlqeg f; rllqe(f, {}, {a = 1}); rltnf(g, {a, b});"
     "rlgentheo({}, a = b or c > 0);"
     "rlqe all(x, x^4 + a*x^2 + b >= 0); rlcad ex(y, x^2 + y^2 < 1 and y^3 > x*a);"
     "rlqea ex({x, y}, x^3 + y = 2 and y^2 = x + 3); rlqea ex(x, x > 0 and x^3 + a*x = 1);"
     "rlqe ex({x, y, z}, x^2 + y^2 + z^2 < 1 and x*y*z > 1); rlsolve(x^3 = 2x, {x});"
     "rlopt(x^2 + y^2 <= 1, x + y); rlqe(a > root(t^2 - 2, 1));"},
    {"ofsf", NULL, "a > b",
     "rlcore({x > 2, x < y, x^2 + y < 1}); rlopt({u >= 0}, u^2 + x*u, {x});"
     "rlinterpolant({z >= x + y, z >= -x - y, u > z}, {z < x - y, z < y - x});"
     "rlopt({u^2 <= a}, {u, u^2}, {a}); rlcadproj ex(y, x^2 + y^2 < 4 and y > x);"
     "rlqe(ex({x, y, z}, x^3*y > z + 2 and x^2 + y^2 + z^2 = 7), method = sampling);"
     "rlqe(all({x, y}, x^2 + y^2 <= 1 impl x^3*y < 1/2), method = boxes);"
     "rlqe(ex({x, y}, x^2 + a*y = 1 and x*y = 1 and all(z, z^2 > x)), method = covering);"
     "resultant((x + a + 1)^6 + a, (x - 2a)^5 + x, x);"
     "rlqe(ex({x, y, u}, (x - u)^2 + y^2 = 1 and all(v, v*(x - u) <> a or v > y) and"
     "  (x = u or y*(y - a) = 0)), method = cases);"
     "rlqe(ex(x, x^3 + a*x = b and x^2 < a), method = cubic);"
     "rlqe(ex(x, 0 < x <= b and x^3 + a*x = 1), method = sturm);"
     "rlqe(all(x, x^4 + (a*b - c)*x > -1), method = coefficients);"},
    {"ofsf", NULL, "a > b",
     "rlreduce(x^2 + y^2 <= 1 and x + y > a, {x, y}); rlreduce(a*x^2 + b*x + c > 0, {x});"
     "rlreduce(a*x + y = 1 and x + b*y = 1, {x, y}); rlreduce(x^2 = 2 and y^2 = x);"
     "rlreduce(x > a and x > b and y < x, {x, y});"
     "rlsolve(x^2 = y^2 and (x*y - 1)^2 = 0 and x > 0, {x, y});"
     "rlcount(a*x^2 + y = 1 and y^2 = x, {x, y}); rlhqe ex({x, y}, x^2 = a and y^3 = a and x < y);"
     "m := mat((a, 1/b), (c, sqrt 2)); 1/m; det(m^3); nullspace(m*mat((1, 2), (2, 4)));"
     "hurwitz(charpoly(m, s), s); solve({x^2 + y^2 = a, x*y*z = 1, z/x = 1}, {x, y, z});"
     "solve({x*z, y*z}, {x, y, z}); operator h; let h(~u + ~v) => h(u) + h(v), w^2 => 2;"
     "df(h(x + w^3)/exp(x), x, 2); (g where a => x);"},
    {"mri, x, c", "ex({k, x}, a < 2k + x < c and floor(2x) = 1)", "floor(c/2) > a or cong(c, b, 2)",
     "rlqea f; rlreduce(f, {a}); rlreduce(0 < a < c < 3, {a, c}); rlopt(g and c >= a >= 0, a + c);"
     "rlqe ex(x, 0 < x <= 6 and 3 + ceiling(x/4)*c <= x); rlplot(a < c, c = 0 .. 3, a = 0 .. 2);"},
    {"pasf", NULL, "a > b",
     "rlinterpolant(y = 2x and x > 0, y = 2z + 1); rlopt({0 <= i <= 9, 2j >= i}, {j - i, i});"
     "rlopt({2i >= n, j >= i}, {i, j}, {n}); rlcount(0 <= 2j <= i < n, {i, j});"
     "rlreduce(3x + 5y = 7 and x > a, {x, y}); rlqe ex(x, a*x^2 + x = b);"
     "rlqe ex({x, y, k}, x^2 + y^2 = 4k + 3); rlsolve(0 < x < y < 9 and x*y = 12, {x, y});"},
    {"pasf", NULL, "a > b",
     "rlqe ex({x, y}, x^2 + y = a and y > b and (x - y)^2 < 90); rlqe ex(x, cong(x^2, a, 7));"
     "rlqea ex({x, y}, x*y = 6*(x + y) and x > 5); rlqe all({a, b}, b > 0 impl mod(a, b) < b);"
     "rlcount(0 <= i < n and 0 <= 2j < m and ncong(i, 0, 3), {i, j}); rlcount(x^2 + y^2 <= 10);"
     "rlequiv(ex(x, a*x = b), a <> 0 and cong(b, 0, a)); rlreduce(a*x > 1 and b*x <> 2, {x});"
     "rlgqe ex(x, a*x = b and x > 0); rllqe(ex(x, b < a*x < c), {}, {a = 3});"
     "on rlpasfsymmetric; rlwqe ex(x, (x > a or cong(x, 0, 10)) and b*x <> 1 and 3x > c);"},
    {"pasf", NULL, "a > b",
     "rlcheck(a > 2 or a = b, ex(x, a = 2x), form = nnf); rlchecksteps({g, a >= b + 1, a > 0});"
     "h := ex({x, y}, x >= 0 and y >= 0 and 3x + 5y = a); rlqe(h, method = cooper);"
     "rlqe(h, method = omega); rlset rationals; rlqe(ex(x, a < x < b or x = c), method = "
     "ferrante);"},
    {"acfsf", NULL, "a = b",
     "rlsolve(x^3 = y and y^2 = x and x <> 1, {x, y}); rlcount(x*y = a and x^2 + y^2 = b, {x, y});"
     "rlreduce(a*x^2 + x = y and x <> y, {y, x}); rlqea ex({x, y}, x*y^2 = a and x <> b);"},
    {"acfsf", "all(x, x^2 + b*x + c = 0 impl x^2 = 1 or a*x = 0)",
     "a^2 + b = 0 and b^3 = 0 and a*c <> 1 or a/b = c",
     "rlgsn g; rlqe ex({s, t}, a = s*t and b = s + t and c = s^2 + t^2 and s <> t);"},
    {"rationals", "ex({x, y}, a < x + y < b and (x > 2y or min(x, c) = y) and x <> c)",
     "a < b and b < c or a < c and a <> b or a = 2c", "rlqea f; rlopt(g and a >= 0, a + c);"},
    {"dlo, first, last", "all(x, x < a impl ex(y, x < y and y < b and y <> c))",
     "a < b and b < c or a < c and a <> b or a = 0",
     "rlqea f; rlreduce(a < x and b < x and x < y, {x, y}); rlsolve(x < y, {x, y}, 3);"},
    {"discrete", "ex(x, a < x and x < b and all(y, s(y) = x impl y <> c))",
     "a < b and b < c or s(a) < c and a <> b", "rlqea f;"},
    {"ibalp", "all(p, ex(q, (P equiv Q) and (Q or A) and (B impl P or C)))",
     "(A equiv B) or (B and not C) or (A and C)",
     "rlqea f; rlsolve(g, {a, b, c}); truthtable(g, parts = yes); rlpdnf g; rlpcnf g; rlqsat g;"
     "rlcount(g, {a, b});"},
    {"talp, {o, 0}, {p, 2}", "all(x, ex(y, a = p(x, y)) impl x <> b and inv_p1(x) <> c)",
     "a = p(b, c) and b <> o or a = o and inv_p2(a) = c",
     "rlqea f; rlqea ex(x, x <> a and x <> b); rlsolve(g, {a, b, c}, 3);"},
    {"talp, {o, 0}, {n, 0}", "ex({x, y}, x <> a and y <> b and (x <> y or x = c))",
     "a <> b and b <> c or a = o", "rlqea f; rlsolve(g, {a, b, c});"},
    {"dvfsf", "ex(x, x ~ a and x - b ~ a and x <> 1 and 2 || x)",
     "a | b and (b | a or 2 ~ 1) and 6 /~ 1",
     "rlqea f; rlexplats g; rlmkcanonic rlall g; rlqe ex(x, a*x | 1 and b || x/2);"},
    {"dvfsf, 3", "all(x, 3 | x - a impl 1 | x + b)", "9 | a - b or a = b and 3 ~ a", "rlqea f;"},
    {"dcfsf", "ex(x, d(x, 1)^2 = a*x and d(x, 2) <> b and x <> 0)",
     "a^2 = 1 and (d(a, 1) = b or b <> 0)", "d(a/b, 2);"},
    {"fol", NULL, "a = b and p(h(a)) and (not p(h(b)) or h(c) = a)",
     "rlsimpl g; rlequiv(g, a = b); on rlexplain;"
     "rlclauses all(x, ex(y, r(x, y) equiv all(k, p(k) or r(k, v))));"
     "e := {k(x, h(y), z) = k(h(z), x, h(w)), u = h(v)};"
     "for each m in {robinson, rules, dag, huet} collect unify(e, method = m);"
     "off occurscheck; e := {x = h(x), y = h(h(y)), x = y};"
     "for each m in {robinson, rules, dag, huet} collect unify(e, method = m);"},
    {"trees", NULL, "same(x, a) or subformula(y, a and b) and not equivalent(x, not y)",
     "on rlexplain; t := given({same(x, not y), same(x, not x), same(x, a), same(y, y and z)},"
     "  test(g, test(subformula(y, x), leaf(1), leaf(2)), given({same(x, a)}, leaf(3))));"
     "treesimpl t; treerun(t, {x = not b, y = b, z = a}); treevalue(g, {same(x, y)}); treedraw t;"},
    {"pasf", NULL, "true",
     "procedure p(n); if n = 0 then {} else ((x + n)^n) . p(n - 1); for each q in p 9 sum q;"
     "array m(3); operator o; for k := 0:3 do << m(k) := k; off nat; rlset ofsf; clear g >>; "
     "m(2);"},
};

/* Whichever of these are lost to an interrupt, a later one must not give the wrong verdict. */
static const struct {
    const char *command, *wrong;
} smtlib_script[] = {
    {"(declare-const a Int)", NULL},
    {"(declare-const p Bool)", NULL},
    {"(define-fun d ((u Int)) Int (ite p (* 2 u) u))", NULL},
    {"(assert (forall ((x Int)) (=> (< a x 9) (let ((m (mod x 3))) (distinct m (d 1))))))", NULL},
    {"(maximize a)", NULL},
    {"(check-sat)", "unsat\n"},
    {"(get-objectives)", NULL},
    {"(get-model)", NULL},
    {"(get-value ((d a)))", NULL},
    {"(assert (< a 2))", NULL},
    {"(check-sat)", "sat\n"},
    {"(get-unsat-core)", NULL},
    {"(get-interpolant I (< a 3))", NULL},
};

typedef struct observer {
    text printed;
    uint64_t polls; /* to allow the next statement; 0 for all */
    elim_env *env;
} observer;

static void on_result(void *context, const session_result *result)
{
    text_printf(&((observer *)context)->printed, "%s\n", result->text);
}

static void on_error(void *context, const session_error *error)
{
    if (error->kind != FAILURE_INTERRUPT)
        text_printf(&((observer *)context)->printed, "error: %s\n", error->message);
}

static void on_before(void *context, const session_statement *statement)
{
    observer *o = context;
    if (statement->depth == 0)
        o->env->polls_left = o->polls;
}

/* Steps are worked out only if somebody listens. */
static void on_step(void *context, const explained_step *step)
{
    (void)context, (void)step;
}

static session *open_session(void)
{
    return session_open(&(session_options){.contexts = theories_contexts,
                                           .command_tables = show_command_tables,
                                           .switch_tables = show_switch_tables,
                                           .without_files = true});
}

static char *describe(session *s, const switch_list *switches)
{
    text description = {0};
    name_entry_list names = {0};
    session_list_names(s, &names);
    env_begin_command(session_env(s));
    for (size_t i = 0; i < names.count; i++) {
        text_printf(&description, " %s ", names.items[i].name);
        if (names.items[i].value)
            session_print(s, &description, names.items[i].value);
    }
    for (size_t i = 0; i < switches->count; i++)
        text_add_char(&description, env_switch(session_env(s), switches->items[i]) ? '+' : '-');
    text_printf(&description, "%p", (const void *)session_theory(s));
    vector_clear(&names);
    return text_take(&description);
}

static source *source_of(const char *bytes, size_t count)
{
    source *made = source_new("script");
    source_feed(made, bytes, count);
    source_finish(made);
    return made;
}

/* Runs the next statement with ever more polls, each time by a share 1/density, or with all if the
 * density is 0. Adds to the count of interrupts. */
static run_status run_statement(session *s, observer *o, source *input, uint64_t density,
                                size_t *interrupts)
{
    switch_list switches = {0};
    session_list_switches(s, &switches);
    char *before = describe(s, &switches);
    size_t start = input->position;
    o->polls = density > 0;
    run_status status = session_run(s, input);
    const char *statement = input->content.bytes + start;
    int length = (int)(input->position - start);
    while (status == RUN_FAILED && session_failure(s) == FAILURE_INTERRUPT) {
        ++*interrupts;
        char *after = describe(s, &switches);
        if (!CHECK(!strcmp(before, after)))
            fprintf(stderr, "  %s became %s in: %.*s\n", before, after, length, statement);
        free(after);
        o->polls += 1 + o->polls / density;
        source *again = source_of(statement, (size_t)length);
        status = session_run(s, again);
        source_free(again);
    }
    if (density > 0 && status == RUN_DONE && !CHECK(o->env->polls_left > 0))
        fprintf(stderr, "  poll %zu was ignored in: %.*s\n", (size_t)o->polls, length, statement);
    o->env->polls_left = 0;
    free(before);
    vector_clear(&switches);
    return status;
}

/* Returns what the script printed. */
static char *run_script(const char *script, uint64_t density, size_t *interrupts)
{
    session *s = open_session();
    observer o = {.env = session_env(s)};
    session_listen(s, &(session_listener){.result = on_result,
                                          .error = on_error,
                                          .before = on_before,
                                          .step = on_step,
                                          .context = &o});
    source *input = source_of(script, strlen(script));
    while (run_statement(s, &o, input, density, interrupts) == RUN_DONE)
        continue;
    source_free(input);
    session_close(s);
    return text_take(&o.printed);
}

/* Returns the number of interrupts. Only an example may fail, since some need files. */
static size_t check_script(const char *script, uint64_t density, bool is_example)
{
    size_t interrupts = 0;
    char *expected = run_script(script, 0, &interrupts);
    char *printed = run_script(script, density, &interrupts);
    if (!CHECK(!strcmp(printed, expected)) || !CHECK(is_example || !strstr(printed, "error: ")))
        fprintf(stderr, "  %s\nprinted\n%s\nand undisturbed\n%s\n", script, printed, expected);
    free(printed);
    free(expected);
    return interrupts;
}

static bool is_for(session *s, const method *m, const char *input)
{
    elim_env *env = session_env(s);
    const theory *t = session_theory(s);
    const formula *f = service_lower(env, t, session_formula(s, session_evaluate(s, input)));
    return !m->applies || m->applies(env, &(task){t, f, formula_truth(env, true), NULL});
}

/* The subject's script. Its context is added to the set. */
static char *script_of(const subject *about, map *contexts)
{
    text script = {0};
    text_printf(&script, "rlset(%s)$", about->context);
    session *s = open_session();
    source *input = source_of(script.bytes, script.length);
    session_run(s, input);
    map_add(contexts, session_context(s));
    text_printf(&script, "g := %s$", about->g);
    if (about->f) {
        text_printf(&script, "f := %s$ %s", about->f, services);
        for (const method *const *m = session_theory(s)->ops->methods; m && *m; m++)
            if (is_for(s, *m, about->f))
                text_printf(&script, "rlqe(f, method = %s);", (*m)->name);
    }
    text_add(&script, about->own_statements);
    source_free(input);
    session_close(s);
    return text_take(&script);
}

static size_t check_subjects(uint64_t density)
{
    size_t interrupts = 0;
    map contexts = {0};
    for (size_t i = 0; i < ARRAY_LENGTH(subjects); i++) {
        char *script = script_of(&subjects[i], &contexts);
        size_t count = check_script(script, density, false);
        CHECK(count > 20);
        interrupts += count;
        free(script);
    }
    for (const context_declaration *const *context = theories_contexts; *context; context++)
        if (!CHECK(map_has(&contexts, *context)))
            fprintf(stderr, "  %s needs a subject\n", (*context)->name);
    map_clear(&contexts);
    return interrupts;
}

static size_t check_examples(uint64_t density)
{
    size_t interrupts = 0;
    session *s = open_session();
    command_entry_list commands = {0};
    session_list_commands(s, &commands);
    for (size_t i = 0; i < commands.count; i++)
        interrupts += check_script(commands.items[i].command->example, density, true);
    vector_clear(&commands);
    session_close(s);
    return interrupts;
}

/* Tells whether that command got as far as that poll. */
static bool interrupt_smtlib(size_t command, uint64_t poll)
{
    elim_env *env = env_new();
    smtlib *reader = smtlib_new(env, theories_contexts);
    bool interrupted = false;
    for (size_t i = 0; i < ARRAY_LENGTH(smtlib_script); i++) {
        source *input = source_of(smtlib_script[i].command, strlen(smtlib_script[i].command));
        text response = {0};
        env->polls_left = i == command ? poll : 0;
        run_status status = smtlib_run(reader, input, &response);
        interrupted |= env->failure == FAILURE_INTERRUPT;
        CHECK(interrupted || status == RUN_DONE);
        CHECK(!smtlib_script[i].wrong ||
              strcmp(text_string(&response), smtlib_script[i].wrong) != 0);
        text_clear(&response);
        source_free(input);
    }
    smtlib_free(reader);
    env_free(env);
    return interrupted;
}

static size_t check_smtlib(uint64_t density)
{
    size_t interrupts = 0;
    for (size_t i = 0; i < ARRAY_LENGTH(smtlib_script); i++)
        for (uint64_t poll = 1; interrupt_smtlib(i, poll); poll += 1 + poll / density)
            interrupts++;
    CHECK(interrupts > 10);
    return interrupts;
}

int main(void)
{
    const char *scale = getenv("ELIM_TEST_SCALE");
    uint64_t density = 2 * (scale && strtod(scale, NULL) > 1 ? (uint64_t)strtod(scale, NULL) : 1);
    printf("%zu interrupts\n",
           check_subjects(density) + check_examples(density) + check_smtlib(density));
    return check_status();
}
