/* Rewriting floor terms keeps the value of a term and the truth of an atom at every point. */
#include "tests/unit/check.h"
#include "theories/pasf/numeric/constraints/floors.h"
#include "theories/pasf/numeric/shortening/line.h"
#include "theories/pasf/numeric/shortening/notation.h"

enum {
    TRIALS = 400,
    POINTS = 60,
    CLASSES = 400
};

/* With `reduced`, floor terms come from floor_make; otherwise they stand as written. */
typedef struct twins {
    const poly *written, *reduced;
} twins;

static twins random_poly(elim_env *env, const term_list *variables, int depth)
{
    const poly *p = poly_si(env, check_random(-9, 9));
    for (size_t i = 0; i < variables->count; i++)
        p = poly_add(env, p,
                     poly_scale_si(env, poly_term(env, variables->items[i]), check_random(-6, 6)));
    twins sum = {p, p};
    for (slong k = depth > 0 ? check_random(depth - 1, 2) : 0; k > 0; k--) {
        twins inner = random_poly(env, variables, check_random(0, 2) == 0 ? depth - 1 : 0);
        const poly *arguments[] = {inner.written, poly_si(env, check_random(2, 6))};
        const poly *floor = poly_term(env, term_apply(env, term_name(env, "div"), arguments, 2));
        const poly *made = floor_make(env, inner.reduced, poly_constant_term(arguments[1]));
        slong factor = check_random(-6, 6);
        sum.written = poly_add(env, sum.written, poly_scale_si(env, floor, factor));
        sum.reduced = poly_add(env, sum.reduced, poly_scale_si(env, made, factor));
    }
    return sum;
}

/* k - mod(e, d), or its negation */
static twins random_remainder(elim_env *env, const term_list *variables)
{
    const poly *e = random_poly(env, variables, 0).written, *d = poly_si(env, check_random(2, 9));
    const poly *whole = poly_multiply(env, floor_make(env, e, poly_constant_term(d)), d);
    const poly *p = poly_add_si(env, poly_subtract(env, whole, e), check_random(-1, 9));
    return (twins){p, p};
}

static bool holds(const formula *f, const integer_point *point)
{
    if (f->kind == FORMULA_ATOM)
        return integer_point_satisfies(point, f);
    bool decisive = f->kind == FORMULA_OR || f->kind == FORMULA_FALSE;
    for (size_t i = 0; i < f->count; i++)
        if (holds(f->parts[i], point) == decisive)
            return decisive;
    return !decisive;
}

static void check_at_points(const term_list *variables, twins p, const formula *atom,
                            const formula_list *equivalents)
{
    integer_point point = {0};
    for (int k = 0; k < POINTS; k++) {
        for (size_t i = 0; i < variables->count; i++)
            integer_point_assign(&point, variables->items[i],
                                 (fmpz[]){check_random(-3 - k / 3, 3 + k / 3)});
        fmpz_t a = {0}, b = {0};
        linear_value_at(a, &point, p.written);
        linear_value_at(b, &point, p.reduced);
        CHECK(fmpz_equal(a, b));
        for (size_t i = 0; i < equivalents->count; i++)
            CHECK(!equivalents->items[i] ||
                  holds(equivalents->items[i], &point) == holds(atom, &point));
    }
    integer_point_clear(&point);
}

int main(void)
{
    elim_env *env = env_new();
    const term *names[] = {term_name(env, "a"), term_name(env, "b"), term_name(env, "c")};
    size_t expanded = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        term_list variables = {.items = names, .count = 1 + trial % 3};
        twins p = trial % 5 ? random_poly(env, &variables, 2) : random_remainder(env, &variables);
        relation r = check_random(RELATION_LT, RELATION_GE);
        const formula *atom = formula_atom(env, r, p.written);
        formula_list equivalents = {0};
        if (trial % 7 == 0)
            atom = formula_congruence(env, trial % 2 ? RELATION_CONG : RELATION_NCONG, p.written,
                                      poly_si(env, 3));
        else
            vector_push(&equivalents, floor_atom(env, r, p.reduced));
        if (variables.count == 1)
            vector_push(&equivalents, line_describe(env, atom, names[0], CLASSES));
        vector_push(&equivalents, floors_expand(env, atom, CLASSES));
        expanded += !formula_has_floor(vector_last(&equivalents));
        check_at_points(&variables, p, atom, &equivalents);
        vector_clear(&equivalents);
    }
    CHECK(!env_failed(env) && expanded > TRIALS / 2);
    env_free(env);
    return check_status();
}
