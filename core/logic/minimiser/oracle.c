#include "core/logic/minimiser/oracle.h"

#include "core/logic/minimiser/tuning.def"

typedef struct signature {
    size_t filled; /* samples */
    point_set bits;
} signature;

bool oracle_init(elim_env *env, oracle *o, const theory *t, const formula *f,
                 const formula *assumption, uint64_t steps)
{
    steps = MIN(steps, UINT64_MAX / 4);
    *o = (oracle){.theory = t,
                  .deadline = env->work + steps,
                  .patience = MAX(steps / 3, tuned(env, minimiser_question_steps))};
    o->assumption = assumption;
    o->prover = prover_new(env, t, formula_binary(env, FORMULA_IMPL, assumption, f));
    return o->prover && prover_assert(env, o->prover, assumption);
}

void oracle_clear(oracle *o)
{
    for (size_t i = 0; i < o->samples.count; i++)
        o->samples.items[i]->ops->free(o->samples.items[i]);
    for (size_t i = 0; i < o->signatures.count; i++) {
        signature *s = o->signatures.entries[i].data;
        vector_clear(&s->bits);
        free(s);
    }
    for (size_t i = 0; i < o->variants.count; i++) {
        formula_list *variants = o->variants.entries[i].data;
        vector_clear(variants);
        free(variants);
    }
    map_clear(&o->signatures);
    map_clear(&o->variants);
    vector_clear(&o->samples);
    vector_clear(&o->context);
    prover_free(o->prover);
}

static env_quota begin_question(elim_env *env, const oracle *o)
{
    return env_quota_begin(env, MIN(o->patience, o->deadline - MIN(o->deadline, env->work) + 1));
}

/* Whether the question has been answered. */
static bool end_question(elim_env *env, env_quota quota)
{
    bool spent = env_quota_end(env, quota);
    return !env_recover(env, FAILURE_UNSUPPORTED) && !spent && !env_failed(env);
}

/* The bits of a word that stand for samples. */
static uint64_t word_mask(const oracle *o, size_t word)
{
    size_t used = o->samples.count - 64 * word;
    return used >= 64 ? UINT64_MAX : (UINT64_C(1) << used) - 1;
}

static const uint64_t *sign(elim_env *env, oracle *o, const formula *f);

static void sign_atom(elim_env *env, oracle *o, const formula *atom, signature *s)
{
    for (; s->filled < o->samples.count; s->filled++) {
        model *m = o->samples.items[s->filled];
        uint64_t bit = m->ops->holds(env, m, atom);
        if (env_should_stop(env))
            return;
        s->bits.items[s->filled / 64] |= bit << s->filled % 64;
    }
}

/* A conjunction, "true" and "not" start full; the others start empty. */
static void sign_connective(elim_env *env, oracle *o, const formula *f, signature *s)
{
    bool meets = f->kind != FORMULA_OR && f->kind != FORMULA_FALSE;
    uint64_t flip = f->kind == FORMULA_NOT ? UINT64_MAX : 0;
    size_t first = s->filled / 64, end = oracle_words(o);
    for (size_t w = first; w < end; w++)
        s->bits.items[w] = meets ? word_mask(o, w) : 0;
    for (size_t i = 0; i < f->count; i++) {
        const uint64_t *part = sign(env, o, f->parts[i]);
        if (!part)
            return;
        for (size_t w = first; w < end; w++)
            s->bits.items[w] =
                meets ? s->bits.items[w] & (part[w] ^ flip) : s->bits.items[w] | part[w];
    }
    env_spend(env, f->count / 4);
    s->filled = o->samples.count;
}

static const uint64_t *sign(elim_env *env, oracle *o, const formula *f)
{
    if (!f)
        return NULL;
    map_entry *entry = map_enter(&o->signatures, f);
    if (!entry->data)
        entry->data = memory_new(1, sizeof(signature));
    signature *s = entry->data;
    while (s->bits.count <= oracle_words(o))
        vector_push(&s->bits, 0);
    if (s->filled < o->samples.count && !env_should_stop(env))
        (f->kind == FORMULA_ATOM ? sign_atom : sign_connective)(env, o, f, s);
    return s->filled == o->samples.count ? s->bits.items : NULL;
}

const uint64_t *oracle_signature(elim_env *env, oracle *o, const formula *f)
{
    env_quota quota = begin_question(env, o);
    const uint64_t *bits = sign(env, o, f);
    return end_question(env, quota) ? bits : NULL;
}

/* The youngest formulas of the context come first: they are the likeliest to leave no sample. */
bool oracle_matches(elim_env *env, oracle *o, point_set *found)
{
    size_t words = oracle_words(o);
    found->count = 0;
    for (size_t w = 0; w < words; w++)
        vector_push(found, word_mask(o, w));
    env_quota quota = begin_question(env, o);
    uint64_t any = words;
    for (size_t i = o->context.count; any && i-- > 0;) {
        const uint64_t *bits = sign(env, o, o->context.items[i]);
        any = 0;
        for (size_t w = 0; bits && w < words; w++)
            any |= found->items[w] &= bits[w];
        env_spend(env, i % 4 == 0 ? 1 + words / 16 : 0);
    }
    return end_question(env, quota);
}

/* The formulas of old questions slow the prover down. It starts afresh after as many searches as
 * the question has atoms, which pays for encoding it again. */
static bool shed_old_questions(elim_env *env, oracle *o)
{
    size_t atoms = o->assumption->atom_count;
    if (++o->searches < tuned(env, minimiser_reset_searches))
        return true;
    for (size_t i = 0; i < o->context.count && atoms <= o->searches; i++)
        atoms += MIN(o->context.items[i]->atom_count, SIZE_MAX / 2);
    if (atoms > o->searches)
        return true;
    o->searches = 0;
    prover_reset(o->prover);
    return prover_assert(env, o->prover, o->assumption);
}

verdict oracle_search(elim_env *env, oracle *o)
{
    if (oracle_is_spent(env, o))
        return VERDICT_OPEN;
    if (!shed_old_questions(env, o))
        return VERDICT_OPEN;
    env_quota quota = begin_question(env, o);
    verdict found = prover_check(env, o->prover, &o->context, NULL);
    if (!end_question(env, quota) || found == VERDICT_FAILED)
        return VERDICT_OPEN;
    model *m = found == VERDICT_SAT ? prover_take_model(env, o->prover) : NULL;
    if (m)
        vector_push(&o->samples, m);
    return found;
}

verdict oracle_ask(elim_env *env, oracle *o, const formula *f)
{
    if (oracle_is_spent(env, o))
        return VERDICT_OPEN;
    if (f)
        vector_push(&o->context, f);
    point_set matches = {0};
    uint64_t any = 0;
    if (oracle_matches(env, o, &matches))
        for (size_t w = 0; w < matches.count; w++)
            any |= matches.items[w];
    verdict found = any ? VERDICT_SAT : oracle_search(env, o);
    vector_clear(&matches);
    o->context.count -= f != NULL;
    return found;
}

void oracle_assume_siblings(elim_env *env, oracle *o, formula_kind kind, const formula_list *parts,
                            size_t except)
{
    for (size_t i = 0; i < parts->count; i++) {
        if (i == except)
            continue;
        const formula *part = parts->items[i];
        part = kind == FORMULA_AND ? part : formula_not(env, part);
        vector_push(&o->context, part);
    }
    env_spend(env, parts->count / 4);
}
