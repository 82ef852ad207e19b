#include "theories/pasf/weak/expand.h"

#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "core/logic/traverse.h"
#include "theories/pasf/simplifier/range.h"
#include "theories/pasf/tuning.def"
#include "theories/pasf/weak/setting.h"

static const formula *expand(setting s, const formula *f);

/* The walk through one range. */
typedef struct walk {
    setting setting;
    const term *k;
    formula_kind junction;
    const formula *instance; /* the bound and the body, as one formula in k */
    const formula *so_far;   /* the simplified junction of the earlier instances */
    formula_list recent;
    interval segment; /* the values to be dealt with next */
} walk;

static void absorb_recent(walk *w)
{
    vector_push(&w->recent, w->so_far);
    w->so_far =
        setting_simplify(w->setting, formula_list_finish(w->setting.env, w->junction, &w->recent));
}

/* Simplifies whenever the junction has about doubled, which keeps the total work linear. */
static void add_instance(walk *w, const formula *f)
{
    formula_kind neutral = w->junction == FORMULA_OR ? FORMULA_FALSE : FORMULA_TRUE;
    if (f && f->kind == neutral)
        return;
    vector_push(&w->recent, f);
    if (!f || formula_is_truth(f) || w->recent.count > w->so_far->count)
        absorb_recent(w);
}

static void take_value(walk *w)
{
    setting s = w->setting;
    const poly *value = poly_integer(s.env, w->segment.low);
    const formula *f = setting_simplify(s, formula_substitute(s.env, w->instance, w->k, value));
    add_instance(w, expand(s, f));
}

/* Succeeds if the simplifier sees that all values of the segment give the same instance. */
static bool take_segment(walk *w)
{
    setting s = w->setting;
    const formula *inside = interval_formula(s.env, &w->segment, w->k);
    const formula *f = setting_simplify(setting_assume(s, inside), w->instance);
    if (f && formula_mentions(f, w->k))
        return false;
    add_instance(w, expand(s, f));
    return true;
}

static void collect_garbage(walk *w, heap_scope *scope)
{
    elim_env *env = w->setting.env;
    if (!heap_due(env, scope))
        return;
    heap_keep(env, w->so_far);
    for (size_t i = 0; i < w->recent.count; i++)
        heap_keep(env, w->recent.items[i]);
    heap_collect(env, scope);
}

/* The stride doubles while whole segments can be taken, and halves when one cannot. */
static const formula *walk_range(walk *w, const interval *hull)
{
    elim_env *env = w->setting.env;
    formula_kind decisive = w->junction == FORMULA_OR ? FORMULA_TRUE : FORMULA_FALSE;
    heap_scope scope = heap_open(env);
    fmpz_t stride;
    fmpz_init_set_ui(stride, 1);
    fmpz_set(w->segment.low, hull->low);
    while (fmpz_cmp(w->segment.low, hull->high) <= 0 && !env_should_stop(env) &&
           w->so_far->kind != decisive) {
        fmpz_add(w->segment.high, w->segment.low, stride);
        fmpz_sub_ui(w->segment.high, w->segment.high, 1);
        interval_drop_high(&w->segment, hull->high);
        if (fmpz_cmp_ui(stride, tuned(env, integer_walk_stride)) < 0) {
            take_value(w);
            fmpz_add_ui(w->segment.low, w->segment.low, 1);
            fmpz_add_ui(stride, stride, 1);
        } else if (take_segment(w)) {
            fmpz_add_ui(w->segment.low, w->segment.high, 1);
            fmpz_mul_2exp(stride, stride, 1);
        } else if (fmpz_equal_ui(stride, tuned(env, integer_walk_stride))) {
            fmpz_one(stride);
        } else {
            fmpz_fdiv_q_2exp(stride, stride, 1);
        }
        env_report_progress(env, "expanding", w->k->name, w->so_far ? w->so_far->atom_count : 0);
        collect_garbage(w, &scope);
    }
    fmpz_clear(stride);
    absorb_recent(w);
    return env_failed(env) ? NULL : w->so_far;
}

/* The setting without what is known of another variable that is called k. */
static setting forget(setting s, const term *k)
{
    if (formula_mentions(s.known, k))
        s.known = formula_truth(s.env, true);
    return s;
}

static const formula *write_out(setting s, const formula *f, const interval *hull)
{
    elim_env *env = s.env;
    bool existential = f->kind == FORMULA_BEX;
    walk w = {.setting = forget(s, f->variable),
              .k = f->variable,
              .junction = existential ? FORMULA_OR : FORMULA_AND,
              .so_far = formula_truth(env, !existential)};
    w.instance = formula_relativize(env, f);
    interval_init(&w.segment);
    interval_set(&w.segment, hull);
    bool paused = explain_pause(env);
    const formula *result = walk_range(&w, hull);
    explain_resume(env, paused);
    interval_clear(&w.segment);
    if (result)
        explain_rewrite(env, "expand", NULL, f, result, "%s from %s to %s", term_text(env, w.k),
                        integer_text(env, hull->low), integer_text(env, hull->high));
    return result;
}

static const formula *expand_junction(setting s, const formula *f)
{
    formula_kind decisive = f->kind == FORMULA_OR ? FORMULA_TRUE : FORMULA_FALSE;
    formula_list parts = {0};
    s = f->kind == FORMULA_AND ? setting_assume(s, f) : s;
    for (size_t i = 0; i < f->count; i++) {
        const formula *part = expand(s, f->parts[i]);
        vector_push(&parts, part);
        if (!part || part->kind == decisive)
            break;
    }
    return formula_list_finish(s.env, f->kind, &parts);
}

static const formula *expand(setting s, const formula *f)
{
    elim_env *env = s.env;
    if (!f || !f->has_bounded)
        return f;
    if (env_should_stop(env))
        return NULL;
    if (formula_is_junction(f))
        return expand_junction(s, f);
    interval hull;
    interval_init(&hull);
    const formula *result = NULL;
    if (f->kind >= FORMULA_BEX && range_enclose(env, &hull, f->parts[0], f->variable)) {
        result = write_out(s, f, &hull);
    } else {
        const formula *parts[] = {f->parts[0], NULL};
        parts[f->count - 1] = expand(forget(s, f->variable), formula_body(f));
        result = formula_with_parts(env, f, parts);
    }
    interval_clear(&hull);
    return result;
}

const formula *expand_by_walking(elim_env *env, const theory *t, const formula *f,
                                 const formula *assumption)
{
    setting s = {.env = env, .theory = t, .known = assumption};
    return setting_simplify(s, expand(s, setting_simplify(s, f)));
}

static const formula *find_obstacle(elim_env *env, const formula *f, term_list *bounded,
                                    const term **parameter)
{
    if (!f->has_bounded || env_should_stop(env))
        return NULL;
    const formula *found = NULL;
    if (f->kind >= FORMULA_BEX) {
        term_list variables = {0};
        formula_free_variables(f->parts[0], &variables);
        vector_push(bounded, f->variable);
        for (size_t i = 0; i < variables.count && !found; i++) {
            *parameter = variables.items[i];
            found = term_list_has(bounded, *parameter) ? NULL : f;
        }
        vector_clear(&variables);
    }
    for (size_t i = 0; i < f->count && !found; i++)
        found = find_obstacle(env, f->parts[i], bounded, parameter);
    bounded->count -= f->kind >= FORMULA_BEX;
    return found;
}

const formula *expand_obstacle(elim_env *env, const formula *f, const term **parameter)
{
    term_list bounded = {0};
    const formula *found = find_obstacle(env, f, &bounded, parameter);
    vector_clear(&bounded);
    return found;
}
