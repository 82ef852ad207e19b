#include "core/logic/prover/sat.h"

#include "core/logic/tuning.def"

#include <string.h>

#define FIRST_INCREMENT 1024
#define ACTIVITY_LIMIT (UINT64_C(1) << 56)

struct sat_clause {
    uint64_t last_use; /* the conflict that it last took part in */
    uint32_t count;
    bool garbage;
    sat_literal literals[]; /* the first two are watched; a reason's first is what it implies */
};

static sat_variable *variable_of(const sat *s, sat_literal l)
{
    return &s->variables.items[l >> 1];
}

static bool goes_before(const sat *s, uint32_t a, uint32_t b)
{
    uint64_t left = s->variables.items[a].activity, right = s->variables.items[b].activity;
    return left != right ? left > right : a < b;
}

static void queue_place(sat *s, uint32_t v, size_t position)
{
    s->queue.items[position] = v;
    s->variables.items[v].queue_position = (uint32_t)position;
}

static void queue_rise(sat *s, uint32_t v, size_t position)
{
    while (position > 0 && goes_before(s, v, s->queue.items[(position - 1) / 2])) {
        queue_place(s, s->queue.items[(position - 1) / 2], position);
        position = (position - 1) / 2;
    }
    queue_place(s, v, position);
}

static void queue_sink(sat *s, uint32_t v)
{
    size_t position = 0;
    for (size_t child = 1; child < s->queue.count; child = 2 * position + 1) {
        if (child + 1 < s->queue.count &&
            goes_before(s, s->queue.items[child + 1], s->queue.items[child]))
            child++;
        if (!goes_before(s, s->queue.items[child], v))
            break;
        queue_place(s, s->queue.items[child], position);
        position = child;
    }
    queue_place(s, v, position);
}

void sat_enqueue(sat *s, sat_literal l)
{
    if (variable_of(s, l)->queue_position != SAT_NONE)
        return;
    vector_push(&s->queue, l >> 1);
    queue_rise(s, l >> 1, s->queue.count - 1);
}

sat_literal sat_dequeue(sat *s)
{
    while (s->queue.count > 0) {
        uint32_t top = s->queue.items[0], last = vector_pop(&s->queue);
        if (s->queue.count > 0)
            queue_sink(s, last);
        s->variables.items[top].queue_position = SAT_NONE;
        if (sat_value(s, 2 * top) == 0)
            return 2 * top + s->variables.items[top].was_negative;
    }
    return SAT_NONE;
}

static void bump(sat *s, sat_literal l)
{
    sat_variable *v = variable_of(s, l);
    v->activity += s->increment;
    if (v->queue_position != SAT_NONE)
        queue_rise(s, l >> 1, v->queue_position);
}

/* Later conflicts weigh more, by a sixteenth each. */
static void decay(sat *s)
{
    s->increment += s->increment / 16;
    if (s->increment < ACTIVITY_LIMIT)
        return;
    s->increment >>= 32;
    for (size_t i = 0; i < s->variables.count; i++)
        s->variables.items[i].activity >>= 32;
}

static void assign(sat *s, sat_literal l, sat_clause *reason, sat_literal cause)
{
    sat_variable *v = variable_of(s, l);
    v->reason = reason;
    v->cause = cause;
    v->level = (uint32_t)sat_level(s);
    s->values.items[l] = 1;
    s->values.items[l ^ 1] = -1;
    vector_push(&s->trail, l);
}

void sat_init(sat *s)
{
    *s = (sat){.increment = FIRST_INCREMENT};
    assign(s, sat_new_variable(s), NULL, SAT_NONE);
}

void sat_clear(sat *s)
{
    for (size_t i = 0; i < s->watches.count; i++)
        vector_clear(&s->watches.items[i]);
    for (size_t i = 0; i < s->given.count; i++)
        free(s->given.items[i]);
    for (size_t i = 0; i < s->learned.count; i++)
        free(s->learned.items[i]);
    vector_clear(&s->variables);
    vector_clear(&s->values);
    vector_clear(&s->watches);
    vector_clear(&s->given);
    vector_clear(&s->learned);
    vector_clear(&s->trail);
    vector_clear(&s->level_starts);
    vector_clear(&s->conflict);
    vector_clear(&s->lemma);
    vector_clear(&s->marked);
    vector_clear(&s->queue);
}

sat_literal sat_new_variable(sat *s)
{
    vector_push(&s->variables, (sat_variable){.queue_position = SAT_NONE});
    for (int sign = 0; sign < 2; sign++) {
        vector_push(&s->values, 0);
        vector_push(&s->watches, (sat_watches){0});
    }
    return (sat_literal)(2 * (s->variables.count - 1));
}

static sat_clause *attach(sat *s, const sat_literals *literals)
{
    sat_clause *c = memory_new(1, sizeof *c + literals->count * sizeof(sat_literal));
    c->count = (uint32_t)literals->count;
    c->last_use = s->conflicts;
    memcpy(c->literals, literals->items, literals->count * sizeof(sat_literal));
    for (int i = 0; i < 2; i++)
        vector_push(&s->watches.items[c->literals[i]], (sat_watch){c, c->literals[1 - i]});
    return c;
}

void sat_add_clause(sat *s, const sat_literal *literals, size_t count)
{
    bool satisfied = false;
    s->lemma.count = 0;
    for (size_t i = 0; i < count && !satisfied; i++) {
        sat_literal l = literals[i];
        satisfied = sat_value(s, l) > 0;
        if (sat_value(s, l) != 0)
            continue;
        vector_push(&s->lemma, l);
        s->values.items[l] = -1; /* for the moment: a repeat is skipped, a negation satisfies */
        s->values.items[l ^ 1] = 1;
    }
    for (size_t i = 0; i < s->lemma.count; i++)
        s->values.items[s->lemma.items[i]] = s->values.items[s->lemma.items[i] ^ 1] = 0;
    if (satisfied)
        return;
    if (s->lemma.count == 0) {
        s->inconsistent = true;
    } else if (s->lemma.count == 1) {
        assign(s, s->lemma.items[0], NULL, SAT_NONE);
    } else {
        sat_clause *c = attach(s, &s->lemma);
        vector_push(&s->given, c);
    }
}

void sat_decide(sat *s, sat_literal l)
{
    vector_push(&s->level_starts, s->trail.count);
    if (sat_value(s, l) == 0)
        assign(s, l, NULL, SAT_NONE);
}

bool sat_imply(sat *s, sat_literal premise, sat_literal l)
{
    if (sat_value(s, l) == 0)
        assign(s, l, NULL, premise ^ 1);
    if (sat_value(s, l) > 0)
        return true;
    s->conflict.count = 0;
    vector_push(&s->conflict, l);
    vector_push(&s->conflict, premise ^ 1);
    return false;
}

/* Moves the second watch of c to a literal that is not false, if there is one. */
static bool rewatch(sat *s, sat_clause *c)
{
    for (uint32_t k = 2; k < c->count; k++) {
        sat_literal l = c->literals[k];
        if (sat_value(s, l) >= 0) {
            c->literals[k] = c->literals[1];
            c->literals[1] = l;
            vector_push(&s->watches.items[l], (sat_watch){c, c->literals[0]});
            return true;
        }
    }
    return false;
}

/* Visits the clauses that watch the false literal, and returns one that has become false. */
static sat_clause *visit_watches(sat *s, sat_literal falsified)
{
    sat_watches *list = &s->watches.items[falsified];
    sat_clause *conflict = NULL;
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        sat_watch watch = list->items[i];
        if (!conflict && sat_value(s, watch.blocker) <= 0) {
            sat_clause *c = watch.clause;
            watch.blocker = c->literals[0] ^ c->literals[1] ^ falsified;
            if (sat_value(s, watch.blocker) <= 0) {
                c->literals[0] = watch.blocker;
                c->literals[1] = falsified;
                if (rewatch(s, c))
                    continue;
                if (sat_value(s, watch.blocker) < 0)
                    conflict = c;
                else
                    assign(s, watch.blocker, c, SAT_NONE);
            }
        }
        list->items[kept++] = watch;
    }
    list->count = kept;
    return conflict;
}

bool sat_propagate(elim_env *env, sat *s)
{
    while (s->propagated < s->trail.count) {
        sat_literal falsified = s->trail.items[s->propagated++] ^ 1;
        env_spend(env, (s->watches.items[falsified].count + 7) / 8);
        sat_clause *c = visit_watches(s, falsified);
        if (!c)
            continue;
        c->last_use = s->conflicts;
        s->conflict.count = 0;
        for (uint32_t i = 0; i < c->count; i++)
            vector_push(&s->conflict, c->literals[i]);
        return false;
    }
    return true;
}

void sat_backtrack(sat *s, size_t level)
{
    if (level >= sat_level(s))
        return;
    while (s->trail.count > s->level_starts.items[level]) {
        sat_literal l = vector_pop(&s->trail);
        s->values.items[l] = s->values.items[l ^ 1] = 0;
        variable_of(s, l)->was_negative = l & 1;
        sat_enqueue(s, l);
    }
    s->level_starts.count = level;
    s->propagated = MIN(s->propagated, s->trail.count);
}

/* The false literals that forced the variable; none for a decision. */
static size_t antecedents(const sat_variable *v, const sat_literal **literals)
{
    *literals = v->reason ? v->reason->literals + 1 : &v->cause;
    return v->reason ? v->reason->count - 1 : v->cause != SAT_NONE;
}

static bool mark(sat *s, sat_literal l)
{
    sat_variable *v = variable_of(s, l);
    if (v->seen || v->level == 0)
        return false;
    v->seen = true;
    vector_push(&s->marked, l);
    return true;
}

static void unmark_from(sat *s, size_t first)
{
    while (s->marked.count > first)
        variable_of(s, vector_pop(&s->marked))->seen = false;
}

/* Resolves the conflict back to the first unique implication point, which leads the lemma. */
static void analyse(sat *s)
{
    const sat_literal *literals = s->conflict.items;
    size_t count = s->conflict.count, position = s->trail.count, open = 0;
    s->lemma.count = 0;
    vector_push(&s->lemma, SAT_NONE);
    for (;;) {
        for (size_t i = 0; i < count; i++) {
            if (!mark(s, literals[i]))
                continue;
            bump(s, literals[i]);
            if (variable_of(s, literals[i])->level == sat_level(s))
                open++;
            else
                vector_push(&s->lemma, literals[i]);
        }
        sat_variable *v;
        do
            v = variable_of(s, s->trail.items[--position]);
        while (!v->seen);
        if (--open == 0)
            break;
        if (v->reason)
            v->reason->last_use = s->conflicts;
        count = antecedents(v, &literals);
    }
    s->lemma.items[0] = s->trail.items[position] ^ 1;
}

/* Whether the marked literals force l's variable, within `depth` steps. */
static bool follows(sat *s, sat_literal l, unsigned depth)
{
    const sat_literal *literals;
    size_t count = antecedents(variable_of(s, l), &literals);
    for (size_t i = 0; i < count; i++) {
        const sat_variable *v = variable_of(s, literals[i]);
        if (v->seen || v->level == 0)
            continue;
        if (depth == 0 || !follows(s, literals[i], depth - 1))
            return false;
        mark(s, literals[i]);
    }
    return count > 0;
}

/* Drops implied literals, and puts one of the highest remaining level second. */
static void shorten_lemma(sat *s)
{
    sat_literal *lemma = s->lemma.items;
    size_t kept = 1;
    for (size_t i = 1; i < s->lemma.count; i++) {
        sat_literal l = lemma[i];
        if (follows(s, l, 20))
            continue;
        lemma[kept] = l;
        if (variable_of(s, l)->level > variable_of(s, lemma[1])->level) {
            lemma[kept] = lemma[1];
            lemma[1] = l;
        }
        kept++;
    }
    s->lemma.count = kept;
}

static int compare_use(const void *left, const void *right, void *context)
{
    (void)context;
    const sat_clause *a = *(sat_clause *const *)left, *b = *(sat_clause *const *)right;
    return (a->last_use > b->last_use) - (a->last_use < b->last_use);
}

static size_t most_learned(const elim_env *env, const sat *s)
{
    return MAX(s->learned_limit, tuned(env, sat_learned_clauses));
}

/* Drops the half of the learned clauses that has been idle longest, but for the short ones. */
static void forget(const elim_env *env, sat *s)
{
    vector_sort(&s->learned, compare_use, NULL);
    for (size_t i = 0; i < s->learned.count / 2; i++) {
        sat_clause *c = s->learned.items[i];
        c->garbage = c->count > 3 && variable_of(s, c->literals[0])->reason != c;
    }
    for (size_t l = 0; l < s->watches.count; l++) {
        sat_watches *list = &s->watches.items[l];
        size_t kept = 0;
        for (size_t i = 0; i < list->count; i++)
            if (!list->items[i].clause->garbage)
                list->items[kept++] = list->items[i];
        list->count = kept;
    }
    size_t kept = 0;
    for (size_t i = 0; i < s->learned.count; i++) {
        if (s->learned.items[i]->garbage)
            free(s->learned.items[i]);
        else
            s->learned.items[kept++] = s->learned.items[i];
    }
    s->learned.count = kept;
    s->learned_limit = MAX(most_learned(env, s) + tuned(env, sat_clause_growth),
                           kept + tuned(env, sat_learned_clauses) / 2);
}

void sat_learn(elim_env *env, sat *s)
{
    size_t level = 0;
    for (size_t i = 0; i < s->conflict.count; i++)
        level = MAX(level, variable_of(s, s->conflict.items[i])->level);
    sat_backtrack(s, level);
    if (level == 0) {
        s->inconsistent = true;
        return;
    }
    s->conflicts++;
    analyse(s);
    shorten_lemma(s);
    env_spend(env, 2 + s->marked.count);
    unmark_from(s, 0);

    sat_clause *c = NULL;
    sat_backtrack(s, s->lemma.count > 1 ? variable_of(s, s->lemma.items[1])->level : 0);
    if (s->lemma.count > 1) {
        c = attach(s, &s->lemma);
        vector_push(&s->learned, c);
    }
    assign(s, s->lemma.items[0], c, SAT_NONE);
    decay(s);
    if (s->learned.count > most_learned(env, s))
        forget(env, s);
}

void sat_decisions_behind(sat *s, sat_literal l, sat_literals *decisions)
{
    mark(s, l ^ 1);
    for (size_t next = 0; next < s->marked.count; next++) {
        const sat_literal *literals;
        size_t count = antecedents(variable_of(s, s->marked.items[next]), &literals);
        if (count == 0)
            vector_push(decisions, s->marked.items[next] ^ 1);
        for (size_t i = 0; i < count; i++)
            mark(s, literals[i]);
    }
    unmark_from(s, 0);
}
