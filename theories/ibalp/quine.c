#include "theories/ibalp/quine.h"

#include "theories/ibalp/table.h"
#include "theories/ibalp/tuning.def"

#define MEMBER_COST ((size_t)1 << 14) /* more than all atoms of a cover */

typedef struct prime {
    size_t row, mask; /* the rows that agree with `row` on `mask` */
    size_t cost;
    size_t excluded_at; /* 1 + the depth at which it has been tried, or 0 */
} prime;

typedef VECTOR(size_t) index_list;

typedef struct chart {
    size_t rows;
    VECTOR(prime) primes;
    index_list *primes_of; /* by row */
    size_t *times_covered; /* by row */
    index_list wanted;     /* the rows to cover, those with few primes first */
    index_list chosen, best;
    size_t best_cost;
} chart;

/* implies[mask * rows + row], for a row without bits outside the mask. A cube implies the function
 * if both its halves do. */
static bool *find_implicants(size_t rows, const bool *column, bool truth)
{
    bool *implies = memory_new(rows * rows, sizeof *implies);
    for (size_t row = 0; row < rows; row++)
        implies[(rows - 1) * rows + row] = column[row] == truth;
    for (size_t mask = rows - 1; mask-- > 0;) {
        size_t bit = ~mask & (mask + 1);
        const bool *halves = implies + (mask | bit) * rows;
        for (size_t row = 0; row < rows; row++)
            implies[mask * rows + row] = !(row & ~mask) && halves[row] && halves[row | bit];
    }
    return implies;
}

static void find_primes(chart *c, const bool *implies)
{
    for (size_t cube = 0; cube < c->rows * c->rows; cube++) {
        prime p = {.row = cube % c->rows, .mask = cube / c->rows, .cost = MEMBER_COST};
        bool is_prime = implies[cube];
        for (size_t bit = 1; is_prime && bit < c->rows; bit *= 2) {
            p.cost += (p.mask & bit) != 0;
            is_prime = !(p.mask & bit) || !implies[(p.mask ^ bit) * c->rows + (p.row & ~bit)];
        }
        for (size_t row = 0; is_prime && row < c->rows; row++)
            if ((row & p.mask) == p.row)
                vector_push(&c->primes_of[row], c->primes.count);
        if (is_prime)
            vector_push(&c->primes, p);
    }
}

/* Adds `change` to the counts of the prime's rows, and tells how many of them had been 0. */
static size_t count_rows(chart *c, const prime *p, int change)
{
    size_t free_bits = (c->rows - 1) & ~p->mask, uncovered = 0, part = 0;
    do {
        uncovered += c->times_covered[p->row | part] == 0;
        c->times_covered[p->row | part] += (size_t)change;
        part = (part - free_bits) & free_bits;
    } while (part != 0);
    return uncovered;
}

/* Rows without a prime in common need one each. Sets *hardest to an uncovered row with the fewest
 * primes left, or to SIZE_MAX. */
static size_t least_further_cost(elim_env *env, const chart *c, size_t *hardest)
{
    bool *is_claimed = memory_new(c->primes.count + 1, sizeof *is_claimed);
    size_t total = 0, fewest = SIZE_MAX;
    *hardest = SIZE_MAX;
    for (size_t i = 0; i < c->wanted.count; i++) {
        size_t row = c->wanted.items[i], left = 0, cheapest = 2 * MEMBER_COST;
        const index_list *primes = &c->primes_of[row];
        if (c->times_covered[row] > 0)
            continue;
        for (size_t j = 0; j < primes->count; j++) {
            const prime *p = &c->primes.items[primes->items[j]];
            left += !p->excluded_at;
            if (!p->excluded_at)
                cheapest = is_claimed[primes->items[j]] ? 0 : MIN(cheapest, p->cost);
        }
        for (size_t j = 0; cheapest > 0 && j < primes->count; j++)
            is_claimed[primes->items[j]] = true;
        total += cheapest;
        if (left < fewest) {
            fewest = left;
            *hardest = row;
        }
        env_spend(env, (primes->count + 8) / 16);
    }
    free(is_claimed);
    return total;
}

/* The row's prime that is not excluded and covers most new rows, or SIZE_MAX. */
static size_t most_useful(chart *c, size_t row)
{
    size_t best = SIZE_MAX, best_gain = 0;
    for (size_t j = 0; j < c->primes_of[row].count; j++) {
        const prime *p = &c->primes.items[c->primes_of[row].items[j]];
        size_t gain = p->excluded_at ? 0 : count_rows(c, p, 0) * 2 * MEMBER_COST - p->cost;
        if (gain > best_gain) {
            best = c->primes_of[row].items[j];
            best_gain = gain;
        }
    }
    return best;
}

static void search_cover(elim_env *env, chart *c, size_t cost)
{
    size_t row, depth = c->chosen.count + 1;
    if (env_should_stop(env) || cost + least_further_cost(env, c, &row) >= c->best_cost)
        return;
    if (row == SIZE_MAX) {
        c->best_cost = cost;
        c->best.count = 0;
        for (size_t i = 0; i < c->chosen.count; i++)
            vector_push(&c->best, c->chosen.items[i]);
        return;
    }
    for (size_t next; !env_failed(env) && (next = most_useful(c, row)) != SIZE_MAX;) {
        prime *p = &c->primes.items[next];
        vector_push(&c->chosen, next);
        count_rows(c, p, 1);
        search_cover(env, c, cost + p->cost);
        count_rows(c, p, -1);
        c->chosen.count--;
        p->excluded_at = depth;
    }
    for (size_t j = 0; j < c->primes_of[row].count; j++) {
        prime *p = &c->primes.items[c->primes_of[row].items[j]];
        p->excluded_at = p->excluded_at == depth ? 0 : p->excluded_at;
    }
}

static int compare_choices(const void *left, const void *right, void *context)
{
    const index_list *primes_of = context;
    size_t a = primes_of[*(const size_t *)left].count, b = primes_of[*(const size_t *)right].count;
    return (a > b) - (a < b);
}

/* A search that was cut short may have left primes that the others cover. */
static void read_cover(elim_env *env, chart *c, formula_kind inner, const term_list *variables,
                       formula_list *members)
{
    for (size_t i = 0; i < c->best.count; i++)
        count_rows(c, &c->primes.items[c->best.items[i]], 1);
    for (size_t i = 0; i < c->best.count; i++) {
        const prime *p = &c->primes.items[c->best.items[i]];
        count_rows(c, p, -1);
        if (count_rows(c, p, 0) == 0)
            continue;
        count_rows(c, p, 1);
        const formula *member = table_member(env, inner, variables, p->row, p->mask);
        vector_push(members, member);
    }
}

const formula *quine_minimise(elim_env *env, formula_kind outer, const term_list *variables,
                              const bool *column)
{
    chart c = {.rows = table_rows(variables), .best_cost = SIZE_MAX};
    c.primes_of = memory_new(c.rows, sizeof *c.primes_of);
    c.times_covered = memory_new(c.rows, sizeof *c.times_covered);
    bool *implies = find_implicants(c.rows, column, outer == FORMULA_OR);
    find_primes(&c, implies);
    free(implies);
    for (size_t row = 0; row < c.rows; row++)
        if (c.primes_of[row].count > 0)
            vector_push(&c.wanted, row);
    vector_sort(&c.wanted, compare_choices, c.primes_of);
    explain(env, "prime implicants", NULL, "%zu of them for %zu rows", c.primes.count,
            c.wanted.count);

    env_quota quota = env_quota_begin(env, tuned(env, quine_cover_steps));
    search_cover(env, &c, 0);
    bool cut_short = env_quota_end(env, quota);
    if (c.best_cost == SIZE_MAX)
        env_unsupported(env, "the table has too many prime implicants");
    else if (cut_short)
        env_notice(env, "nothing can be dropped from this form, but a shorter one may exist");
    formula_list members = {0};
    read_cover(env, &c, formula_dual(outer), variables, &members);
    if (!env_failed(env))
        formula_list_sort(&members);

    for (size_t row = 0; row < c.rows; row++)
        vector_clear(&c.primes_of[row]);
    free(c.primes_of);
    free(c.times_covered);
    vector_clear(&c.primes);
    vector_clear(&c.wanted);
    vector_clear(&c.chosen);
    vector_clear(&c.best);
    const formula *result = formula_list_finish(env, outer, &members);
    return env_failed(env) ? NULL : result;
}
