/* The program's word-sized arithmetic against FLINT's own, at the edges of a word and with the
 * result in the place of an operand.  */
#include "repl/quick/delay.h"
#include "tests/unit/check.h"

#include <flint/fmpz_vec.h>

#ifdef FLINT_IS_DELAYED
#define OWN(name) flint_own_##name
#else
#define OWN(name) name /* the program has no arithmetic of its own in this build */
#endif

enum {
    ROUNDS = 20000,
    LENGTH = 3,
};

/* Small, or next to a power of 2 at which something may overflow, or anything up to 70 bits. */
static void draw(fmpz_t n)
{
    static const ulong edges[] = {30, 31, 32, 61, 62, 63, 64};
    slong kind = check_random(0, 3);
    fmpz_set_si(n, kind == 0 ? 1 : kind == 1 ? check_random(0, 1 << 30) : 0);
    fmpz_mul_2exp(n, n, kind == 0 ? edges[check_random(0, 6)] : (ulong)check_random(0, 40));
    fmpz_add_si(n, n, kind == 3 ? check_random(-60, 60) : check_random(-2, 2));
    if (check_random(0, 1))
        fmpz_neg(n, n);
}

/* The operands, and two copies of a result that start out as x, or as z in every other round. */
typedef struct sample {
    fmpz x, y, z, ours, theirs;
    fmpq p, q, our_ratio, their_ratio;
    slong s;
    ulong u;
    bool aliased;
} sample;

#define CHECK_INTEGER(t, name, ...)                                                                \
    do {                                                                                           \
        extern FLINT_OWN(name);                                                                    \
        fmpz_set(&(t)->ours, (t)->aliased ? &(t)->x : &(t)->z);                                    \
        fmpz_set(&(t)->theirs, &(t)->ours);                                                        \
        name(&(t)->ours, (t)->aliased ? &(t)->ours : &(t)->x, __VA_ARGS__);                        \
        OWN(name)(&(t)->theirs, &(t)->x, __VA_ARGS__);                                             \
        check_that(same(&(t)->ours, &(t)->theirs), #name, __FILE__, __LINE__);                     \
    } while (0)

#define CHECK_RATIO(t, name, ...)                                                                  \
    do {                                                                                           \
        extern FLINT_OWN(name);                                                                    \
        fmpq_set(&(t)->our_ratio, &(t)->p);                                                        \
        name(&(t)->our_ratio, __VA_ARGS__);                                                        \
        fmpq_swap(&(t)->our_ratio, &(t)->their_ratio);                                             \
        fmpq_set(&(t)->our_ratio, &(t)->p);                                                        \
        OWN(name)(&(t)->our_ratio, __VA_ARGS__);                                                   \
        check_that(same(&(t)->our_ratio.num, &(t)->their_ratio.num) &&                             \
                       same(&(t)->our_ratio.den, &(t)->their_ratio.den),                           \
                   #name, __FILE__, __LINE__);                                                     \
    } while (0)

/* `view` is sign where only that is specified, and otherwise empty. */
#define CHECK_ANSWER(view, name, ...)                                                              \
    do {                                                                                           \
        extern FLINT_OWN(name);                                                                    \
        CHECK(view(name(__VA_ARGS__)) == view(OWN(name)(__VA_ARGS__)));                            \
    } while (0)

FLINT_OWN(fmpz_equal);
FLINT_OWN(fmpz_invmod);

static bool same(const fmpz_t a, const fmpz_t b)
{
    return OWN(fmpz_equal)(a, b);
}

static int sign(int n)
{
    return (n > 0) - (n < 0);
}

static void check_ring(sample *t)
{
    CHECK_INTEGER(t, fmpz_add, &t->y);
    CHECK_INTEGER(t, fmpz_add_ui, t->u);
    CHECK_INTEGER(t, fmpz_sub, &t->y);
    CHECK_INTEGER(t, fmpz_sub_ui, t->u);
    CHECK_INTEGER(t, fmpz_mul, &t->y);
    CHECK_INTEGER(t, fmpz_mul_si, t->s);
    CHECK_INTEGER(t, fmpz_mul_ui, t->u);
    CHECK_INTEGER(t, fmpz_mul_2exp, t->u % 70);
    CHECK_INTEGER(t, fmpz_addmul, &t->y);
    CHECK_INTEGER(t, fmpz_submul_ui, t->u);
    CHECK_INTEGER(t, fmpz_addmul_ui, t->u);
    CHECK_INTEGER(t, fmpz_submul, &t->y);
    CHECK_INTEGER(t, fmpz_pow_ui, t->u % 70);
    CHECK_INTEGER(t, fmpz_fdiv_q_2exp, t->u % 70);
    CHECK_INTEGER(t, fmpz_gcd, &t->y);
    CHECK_INTEGER(t, fmpz_lcm, &t->y);
}

static void check_division(sample *t)
{
    CHECK_INTEGER(t, fmpz_tdiv_q, &t->y);
    CHECK_INTEGER(t, fmpz_fdiv_q, &t->y);
    CHECK_INTEGER(t, fmpz_cdiv_q, &t->y);
    CHECK_INTEGER(t, fmpz_mod, &t->y);
    CHECK_INTEGER(t, fmpz_smod, &t->y);
    CHECK_ANSWER(, fmpz_divisible, &t->x, &t->y);
    CHECK(!fmpz_invmod(&t->ours, &t->x, &t->y) == !OWN(fmpz_invmod)(&t->theirs, &t->x, &t->y));
    fmpz_gcd(&t->ours, &t->x, &t->y);
    if (fmpz_is_one(&t->ours))
        CHECK_INTEGER(t, fmpz_invmod, &t->y);
    if (fmpz_divisible(&t->x, &t->y))
        CHECK_INTEGER(t, fmpz_divexact, &t->y);
    if (t->u != 0 && t->s != 0) {
        CHECK_ANSWER(, fmpz_divisible_si, &t->x, t->s);
        CHECK_ANSWER(, fmpz_fdiv_ui, &t->x, t->u);
        if (fmpz_fdiv_ui(&t->x, t->u) == 0)
            CHECK_INTEGER(t, fmpz_divexact_ui, t->u);
    }
}

static void check_questions(const sample *t)
{
    CHECK_ANSWER(sign, fmpz_cmp, &t->x, &t->y);
    CHECK_ANSWER(sign, fmpz_cmp_si, &t->x, t->s);
    CHECK_ANSWER(sign, fmpz_cmp_ui, &t->x, t->u);
    CHECK_ANSWER(sign, fmpz_cmpabs, &t->x, &t->y);
    CHECK_ANSWER(sign, fmpz_cmp2abs, &t->x, &t->y);
    CHECK(fmpz_equal(&t->x, &t->y) == same(&t->x, &t->y));
    CHECK_ANSWER(, fmpz_equal_si, &t->x, t->s);
    CHECK_ANSWER(, fmpz_equal_ui, &t->x, t->u);
    CHECK_ANSWER(, n_gcd, t->u, fmpz_get_ui(&t->x));
    CHECK_ANSWER(, fmpz_sgn, &t->x);
    CHECK_ANSWER(, fmpz_fits_si, &t->x);
    CHECK_ANSWER(, fmpz_get_si, &t->x);
    CHECK_ANSWER(, fmpz_get_ui, &t->x);
    CHECK_ANSWER(, fmpz_bits, &t->x);
    CHECK_ANSWER(, fmpz_size, &t->x);
}

static void check_conversions(sample *t)
{
    mpz_t big;
    mpz_init(big);
    char *digits = fmpz_get_str(NULL, 10, &t->x);
    CHECK(mpz_set_str(big, digits, 10) == 0);
    CHECK(fmpz_set_str(&t->ours, digits, 10) == 0 && same(&t->ours, &t->x));
    fmpz_set_mpz(&t->theirs, big);
    CHECK(same(&t->theirs, &t->x));
    mpz_abs(big, big);
    fmpz_set_mpz(&t->theirs, big);
    fmpz_abs(&t->ours, &t->x);
    CHECK(same(&t->ours, &t->theirs));
    free(digits);
    mpz_clear(big);
}

static void check_rationals(sample *t)
{
    const fmpq *p = t->aliased ? &t->our_ratio : &t->p;
    CHECK_RATIO(t, fmpq_set_fmpz_frac, &t->x, &t->y);
    CHECK_RATIO(t, fmpq_set_si, t->s, MAX(t->u, 1));
    CHECK_RATIO(t, fmpq_add, p, &t->q);
    CHECK_RATIO(t, fmpq_add_si, p, t->s);
    CHECK_RATIO(t, fmpq_sub, &t->q, p);
    CHECK_RATIO(t, fmpq_sub_fmpz, p, &t->z);
    CHECK_RATIO(t, fmpq_sub_si, p, t->s);
    CHECK_RATIO(t, fmpq_mul, p, &t->q);
    CHECK_RATIO(t, fmpq_mul_fmpz, p, &t->z);
    CHECK_RATIO(t, fmpq_mul_si, p, t->s);
    CHECK_RATIO(t, fmpq_div, p, &t->q);
    CHECK_RATIO(t, fmpq_div_fmpz, p, &t->y);
    CHECK_RATIO(t, fmpq_div_2exp, p, t->u % 70);
    CHECK_RATIO(t, fmpq_inv, &t->q);
    CHECK_ANSWER(sign, fmpq_cmp, &t->p, &t->q);
    CHECK_ANSWER(sign, fmpq_cmp_fmpz, &t->p, &t->z);
    CHECK_ANSWER(sign, fmpq_cmp_si, &t->p, t->s);
    CHECK_ANSWER(sign, fmpq_cmp_ui, &t->p, t->u);
    fmpz_set(&t->our_ratio.num, &t->x);
    fmpz_set(&t->our_ratio.den, &t->y);
    fmpq_canonicalise(&t->our_ratio);
    CHECK(fmpq_equal(&t->our_ratio, &t->p));
}

#define CHECK_VECTOR(name, ...)                                                                    \
    do {                                                                                           \
        extern FLINT_OWN(name);                                                                    \
        name(ours, __VA_ARGS__);                                                                   \
        OWN(name)(theirs, __VA_ARGS__);                                                            \
        for (size_t i = 0; i < LENGTH; i++)                                                        \
            check_that(same(ours + i, theirs + i), #name, __FILE__, __LINE__);                     \
    } while (0)

static void check_vectors(const sample *t)
{
    const fmpz v[LENGTH] = {t->x, t->y, t->z};
    const fmpz w[LENGTH] = {t->z, t->y, t->x};
    fmpz *ours = _fmpz_vec_init(LENGTH);
    fmpz *theirs = _fmpz_vec_init(LENGTH);
    CHECK_VECTOR(_fmpz_vec_set, v, LENGTH);
    CHECK_VECTOR(_fmpz_vec_scalar_addmul_fmpz, w, LENGTH, &t->y);
    CHECK_VECTOR(_fmpz_vec_scalar_submul_fmpz, v, LENGTH, &t->z);
    CHECK_VECTOR(_fmpz_vec_scalar_addmul_si, v, LENGTH, t->s);
    CHECK_VECTOR(_fmpz_vec_neg, v, LENGTH);
    CHECK_VECTOR(_fmpz_vec_add, v, w, LENGTH);
    CHECK_VECTOR(_fmpz_vec_scalar_mul_si, v, LENGTH, t->s);
    CHECK_VECTOR(_fmpz_vec_scalar_fdiv_q_fmpz, v, LENGTH, &t->y);
    CHECK_VECTOR(_fmpz_vec_dot, v, w, LENGTH);
    CHECK_VECTOR(_fmpz_vec_content, v, LENGTH);
    CHECK_VECTOR(_fmpz_vec_scalar_mul_fmpz, v, LENGTH, &t->y);
    _fmpz_vec_scalar_divexact_fmpz(ours, ours, LENGTH, &t->y);
    CHECK(_fmpz_vec_equal(ours, v, LENGTH));
    CHECK_ANSWER(, _fmpz_vec_equal, v, w, LENGTH);
    CHECK_ANSWER(, _fmpz_vec_max_bits, v, LENGTH);
    CHECK_ANSWER(, _fmpz_vec_is_zero, v, 1);
    extern FLINT_OWN(fmpz_tdiv_qr);
    extern FLINT_OWN(fmpz_ndiv_qr);
    extern FLINT_OWN(fmpz_xgcd_canonical_bezout);
    fmpz_xgcd_canonical_bezout(ours, ours + 1, ours + 2, &t->x, &t->y);
    OWN(fmpz_xgcd_canonical_bezout)(theirs, theirs + 1, theirs + 2, &t->x, &t->y);
    CHECK(_fmpz_vec_equal(ours, theirs, LENGTH));
    fmpz_ndiv_qr(ours, ours + 1, &t->x, &t->y);
    OWN(fmpz_ndiv_qr)(theirs, theirs + 1, &t->x, &t->y);
    CHECK(_fmpz_vec_equal(ours, theirs, LENGTH));
    fmpz_tdiv_qr(ours, ours + 1, &t->x, &t->y);
    OWN(fmpz_tdiv_qr)(theirs, theirs + 1, &t->x, &t->y);
    CHECK(_fmpz_vec_equal(ours, theirs, LENGTH));
    CHECK_VECTOR(_fmpz_vec_content_chained, v, 2, &t->z);
    CHECK_VECTOR(_fmpz_vec_zero, LENGTH);
    _fmpz_vec_clear(ours, LENGTH);
    _fmpz_vec_clear(theirs, LENGTH);
}

int main(void)
{
    sample t = {0};
    for (size_t round = 0; round < ROUNDS; round++) {
        t.aliased = round % 2;
        draw(&t.z);
        t.u = fmpz_get_ui(&t.z);
        t.s = (slong)(t.u % WORD_MAX) * fmpz_sgn(&t.z);
        draw(&t.x);
        draw(&t.y);
        draw(&t.z);
        check_ring(&t);
        check_questions(&t);
        check_conversions(&t);
        if (fmpz_is_zero(&t.y) || fmpz_is_zero(&t.z))
            continue;
        fmpq_set_fmpz_frac(&t.p, &t.x, &t.y);
        fmpq_set_fmpz_frac(&t.q, &t.y, &t.z);
        check_division(&t);
        check_rationals(&t);
        check_vectors(&t);
    }
    fmpz *integers[] = {&t.x, &t.y, &t.z, &t.ours, &t.theirs};
    fmpq *ratios[] = {&t.p, &t.q, &t.our_ratio, &t.their_ratio};
    for (size_t i = 0; i < ARRAY_LENGTH(integers); i++)
        fmpz_clear(integers[i]);
    for (size_t i = 0; i < ARRAY_LENGTH(ratios); i++)
        fmpq_clear(ratios[i]);
    return check_status();
}
