/* Resolution and factoring (Robinson 1965) and, for equality, paramodulation (Robinson and Wos
 * 1969), restricted as in the superposition calculus (Bachmair and Ganzinger 1994). That is
 * complete, also with the deletion of tautologies, subsumed and simplified clauses.
 *
 * A clause with negative literals works only on the heaviest of them, and any other on its maximal
 * literals. The loop is the given-clause algorithm: one waiting clause at a time becomes active,
 * and meets all the active ones. */
#include "theories/terms/proofs/saturation.h"

#include "theories/terms/proofs/ordering.h"
#include "theories/terms/tuning.def"
#include "theories/terms/unification/substitution.h"
#include "theories/terms/unification/unify.h"

#define BANK_MARK '\1' /* starts the name of a variable here; nobody can type it */

static bool is_in_bank(const term_theory *self, const term *name)
{
    (void)self;
    return name->name[0] == BANK_MARK;
}

static const term_theory banks = {.is_variable = is_in_bank};

static bool is_variable(const poly *t)
{
    return term_theory_is_variable(&banks, t);
}

static bool greater(saturation *s, const poly *a, const poly *b)
{
    return ordering_greater(s->env, &banks, a, b);
}

static const poly *bank_variable(saturation *s, size_t bank, size_t index)
{
    while (s->banks[bank].count <= index) {
        text name = {0};
        text_printf(&name, "%c%zu_%zu", BANK_MARK, bank, s->banks[bank].count);
        vector_push(&s->banks[bank], syntax_name(s->env, text_string(&name)));
        text_clear(&name);
    }
    return s->banks[bank].items[index];
}

/* After a failure the literal stays as it is. */
static clause_literal instance(saturation *s, clause_literal l, map *images)
{
    for (size_t k = 0; k < 2 && l.side[k] && images->count > 0; k++) {
        const poly *image = syntax_replace(s->env, l.side[k], images);
        l.side[k] = image ? image : l.side[k];
    }
    return l;
}

static clause_literal turned(clause_literal l, size_t first)
{
    return (clause_literal){{l.side[first], l.side[1 - first]}, l.positive};
}

static size_t side_count(clause_literal l)
{
    return l.side[1] ? 2 : 1;
}

static size_t literal_weight(saturation *s, clause_literal l)
{
    return ordering_weight(s->env, l.side[0]) +
           (l.side[1] ? ordering_weight(s->env, l.side[1]) : 0);
}

static uint64_t symbol_bit(clause_literal l)
{
    uint64_t hash = l.side[1] ? 0 : poly_as_term(l.side[0])->head->header.hash;
    return UINT64_C(1) << ((2 * hash + l.positive) & 63);
}

static bool same_atom(clause_literal a, clause_literal b)
{
    return (a.side[0] == b.side[0] && a.side[1] == b.side[1]) ||
           (a.side[0] == b.side[1] && a.side[1] == b.side[0]);
}

/* Drops repeated literals; false for a tautology. */
static bool merge_literals(elim_env *env, clause_literals *literals)
{
    size_t kept = 0;
    for (size_t i = 0; i < literals->count; i++) {
        clause_literal l = literals->items[i];
        size_t k = 0;
        while (k < kept && !same_atom(literals->items[k], l))
            k++;
        env_spend(env, k / 8);
        if (k < kept ? literals->items[k].positive != l.positive
                     : l.positive && l.side[0] == l.side[1])
            return false;
        if (k == kept)
            literals->items[kept++] = l;
    }
    literals->count = kept;
    return true;
}

/* Numbers the variables of the language in the order in which they occur. */
static void name_variables(saturation *s, const term_theory *language, derived_clause *c)
{
    map terms = {0}, images = {0};
    for (size_t i = 0; i < c->literals.count; i++) {
        clause_literal l = c->literals.items[i];
        for (size_t k = 0; k < (l.side[1] ? 2 : syntax_arity(l.side[0])); k++)
            syntax_gather(s->env, &terms, l.side[1] ? l.side[k] : syntax_argument(l.side[0], k));
    }
    for (size_t i = 0; i < terms.count; i++)
        if (term_theory_is_variable(language, terms.entries[i].key))
            map_put(&images, terms.entries[i].key, bank_variable(s, 0, c->variables++));
    for (size_t i = 0; i < c->literals.count; i++)
        c->literals.items[i] = instance(s, c->literals.items[i], &images);
    map_clear(&terms);
    map_clear(&images);
}

/* A new clause, which takes over the lists of the draft; NULL for a tautology. */
static derived_clause *record(saturation *s, const term_theory *language, derived_clause draft)
{
    if (env_should_stop(s->env) || !merge_literals(s->env, &draft.literals)) {
        vector_clear(&draft.literals);
        vector_clear(&draft.unifier);
        return NULL;
    }
    derived_clause *c = memory_copy(&draft, 1, sizeof draft);
    name_variables(s, language, c);
    for (size_t i = 0; i < c->literals.count; i++) {
        clause_literal l = c->literals.items[i];
        c->symbols |= symbol_bit(l);
        c->weight += literal_weight(s, l);
    }
    c->number = s->all.count;
    vector_push(&s->all, c);
    if (c->literals.count == 0 && !s->empty)
        s->empty = c;
    return env_failed(s->env) ? NULL : c;
}

static bool is_lighter(const derived_clause *a, const derived_clause *b)
{
    return a->weight != b->weight ? a->weight < b->weight : a->number < b->number;
}

static void enqueue(saturation *s, derived_clause *c)
{
    if (!c)
        return;
    vector_push(&s->by_weight, c);
    derived_clause **queue = s->by_weight.items;
    size_t at = s->by_weight.count - 1;
    for (; at > 0 && is_lighter(c, queue[(at - 1) / 2]); at = (at - 1) / 2)
        queue[at] = queue[(at - 1) / 2];
    queue[at] = c;
}

static derived_clause *take_lightest(saturation *s)
{
    derived_clause **queue = s->by_weight.items, *first = queue[0];
    derived_clause *last = vector_pop(&s->by_weight);
    size_t at = 0;
    for (size_t child = 1; child < s->by_weight.count; at = child, child = 2 * at + 1) {
        child += child + 1 < s->by_weight.count && is_lighter(queue[child + 1], queue[child]);
        if (!is_lighter(queue[child], last))
            break;
        queue[at] = queue[child];
    }
    queue[at] = last;
    return first;
}

/* Taking the oldest clause now and then makes the search fair. */
static derived_clause *take(saturation *s, bool by_age)
{
    while (by_age && s->oldest < s->all.count)
        if (!s->all.items[s->oldest++]->taken)
            return s->all.items[s->oldest - 1];
    while (s->by_weight.count > 0) {
        derived_clause *c = take_lightest(s);
        if (!c->taken)
            return c;
    }
    return NULL;
}

/* Extends the bindings so that they take the pattern to t. Subsumption backtracks over this, so the
 * bindings are a stack, which the caller cuts back after a mismatch. */
static bool match_term(saturation *s, const poly *pattern, const poly *t, equation_list *bindings)
{
    if (!pattern || !t || env_should_stop(s->env))
        return !pattern && !t;
    if (is_variable(pattern)) {
        for (size_t i = 0; i < bindings->count; i++)
            if (bindings->items[i].left == pattern)
                return bindings->items[i].right == t;
        vector_push(bindings, (equation){pattern, t});
        return true;
    }
    if (!syntax_same_symbol(pattern, t))
        return false;
    for (size_t i = 0; i < syntax_arity(t); i++)
        if (!match_term(s, syntax_argument(pattern, i), syntax_argument(t, i), bindings))
            return false;
    return true;
}

/* Whether the literals of a from this one on match distinct literals of b that are not used. */
static bool match_literals(saturation *s, const clause_literals *a, size_t from,
                           const clause_literals *b, bool *used, equation_list *bindings)
{
    if (from == a->count)
        return true;
    clause_literal l = a->items[from];
    size_t mark = bindings->count;
    for (size_t i = 0; i < b->count; i++) {
        clause_literal m = b->items[i];
        if (used[i] || m.positive != l.positive || side_count(m) != side_count(l))
            continue;
        used[i] = true;
        for (size_t k = 0; k < side_count(l); k++, bindings->count = mark)
            if (match_term(s, l.side[0], m.side[k], bindings) &&
                match_term(s, l.side[1], m.side[1 - k], bindings) &&
                match_literals(s, a, from + 1, b, used, bindings))
                return true;
        used[i] = false;
    }
    return false;
}

static bool subsumes(saturation *s, const derived_clause *a, const derived_clause *b)
{
    if (a->symbols & ~b->symbols || a->literals.count > b->literals.count || a->weight > b->weight)
        return false;
    bool *used = memory_new(b->literals.count + 1, sizeof *used);
    equation_list bindings = {0};
    bool found = match_literals(s, &a->literals, 0, &b->literals, used, &bindings);
    free(used);
    vector_clear(&bindings);
    return found;
}

static bool is_subsumed(saturation *s, const derived_clause *c)
{
    env_spend(s->env, s->active.count / 8);
    for (size_t i = 0; i < s->active.count; i++)
        if (subsumes(s, s->active.items[i], c))
            return true;
    return false;
}

/* Appends the instances of the literals but one. */
static void add_others(saturation *s, clause_literals *to, const clause_literals *from,
                       size_t omitted, map *images)
{
    for (size_t i = 0; i < from->count; i++)
        if (i != omitted)
            vector_push(to, instance(s, from->items[i], images));
}

/* The subterms that an equation may be applied to: of a predicate, those of its arguments. */
static void gather_places(saturation *s, map *places, clause_literal l)
{
    if (l.side[1])
        syntax_gather(s->env, places, l.side[0]);
    for (size_t i = 0; !l.side[1] && i < syntax_arity(l.side[0]); i++)
        syntax_gather(s->env, places, syntax_argument(l.side[0], i));
}

/* The literal with `to` wherever its first side has `from`. */
static clause_literal replaced(saturation *s, clause_literal l, const poly *from, const poly *to)
{
    map images = {0};
    map_put(&images, from, to);
    l.side[0] = instance(s, (clause_literal){{l.side[0], NULL}, true}, &images).side[0];
    map_clear(&images);
    return l;
}

/* The smaller term that an instance of the unit equation gives for t, or NULL. */
static const poly *reduct(saturation *s, const derived_clause *unit, const poly *t,
                          equation_list *matcher)
{
    for (size_t k = 0; k < 2; k++) {
        clause_literal rule = turned(unit->apart.items[0], k);
        matcher->count = 0;
        if (!match_term(s, rule.side[0], t, matcher))
            continue;
        map images = substitution_images(matcher);
        const poly *image = instance(s, rule, &images).side[1];
        map_clear(&images);
        if (greater(s, t, image))
            return image;
    }
    return NULL;
}

static bool is_unit_equation(const derived_clause *c)
{
    return c->literals.count == 1 && c->literals.items[0].positive && c->literals.items[0].side[1];
}

/* Demodulation: whether the unit equation rewrites c, which *result then replaces. The instance of
 * the equation must be smaller than c, which needs a test only at the top of another equation. */
static bool demodulate(saturation *s, const derived_clause *c, const derived_clause *unit,
                       derived_clause **result)
{
    derived_clause draft = {.rule = RULE_PARAMODULATION, .parents = {c, unit}};
    for (size_t i = 0; i < 2 * c->literals.count && draft.literals.count == 0; i++) {
        clause_literal l = turned(c->literals.items[i / 2], i % 2);
        map places = {0};
        if (l.side[0])
            gather_places(s, &places, l);
        for (size_t k = 0; k < places.count && draft.literals.count == 0; k++) {
            const poly *t = places.entries[k].key, *image = reduct(s, unit, t, &draft.unifier);
            if (!image || (t == l.side[0] && l.positive && !greater(s, l.side[1], image)))
                continue;
            add_others(s, &draft.literals, &c->literals, SIZE_MAX, &(map){0});
            draft.literals.items[i / 2] = turned(replaced(s, l, t, image), i % 2);
        }
        map_clear(&places);
    }
    if (draft.literals.count == 0) {
        vector_clear(&draft.unifier);
        return false;
    }
    *result = record(s, &banks, draft);
    return true;
}

/* Subsumption resolution: whether a resolvent of c and d is c without one literal. */
static bool cut_literal(saturation *s, derived_clause *c, const derived_clause *d,
                        derived_clause **result)
{
    if (d->literals.count > c->literals.count || d->weight > c->weight)
        return false;
    derived_clause draft = {.rule = RULE_RESOLUTION, .parents = {c, d}};
    for (size_t i = 0; i < c->literals.count; i++) {
        clause_literal *l = &c->literals.items[i];
        if (l->side[1])
            continue;
        l->positive = !l->positive;
        bool *used = d->symbols & symbol_bit(*l) && !(d->symbols & ~(c->symbols | symbol_bit(*l)))
                         ? memory_new(c->literals.count, sizeof *used)
                         : NULL;
        draft.unifier.count = 0;
        bool cuts =
            used && match_literals(s, &d->apart, 0, &c->literals, used, &draft.unifier) && used[i];
        l->positive = !l->positive;
        free(used);
        if (cuts) {
            add_others(s, &draft.literals, &c->literals, i, &(map){0});
            *result = record(s, &banks, draft);
            return true;
        }
    }
    vector_clear(&draft.unifier);
    return false;
}

/* Whether the active clause d makes c simpler; then *result replaces c. */
static bool simplifies(saturation *s, const derived_clause *d, derived_clause *c,
                       derived_clause **result)
{
    return is_unit_equation(d) ? demodulate(s, c, d, result) : cut_literal(s, c, d, result);
}

/* Takes the clause, and gives it as simple as it gets, or NULL if it is redundant. */
static derived_clause *reduce(saturation *s, derived_clause *c)
{
    for (bool changed = true; c && changed;) {
        c->taken = true;
        if (is_subsumed(s, c))
            return NULL;
        changed = false;
        for (size_t i = 0; i < s->active.count && !changed; i++)
            changed = simplifies(s, s->active.items[i], c, &c);
    }
    return c;
}

/* A quick test that spares most calls of the unifier. */
static bool clashes(saturation *s, const poly *a, const poly *b)
{
    if (env_should_stop(s->env))
        return true;
    if (a == b || is_variable(a) || is_variable(b))
        return false;
    if (!syntax_same_symbol(a, b))
        return true;
    for (size_t i = 0; i < syntax_arity(a); i++)
        if (clashes(s, syntax_argument(a, i), syntax_argument(b, i)))
            return true;
    return false;
}

/* An inference in the making. */
typedef struct inference {
    derived_clause draft;
    map images;
} inference;

/* Begins an inference if a and b unify; then `conclude` must follow. */
static bool unifies(saturation *s, inference *step, const poly *a, const poly *b)
{
    equation pair = {b, a};
    if (s->empty || clashes(s, a, b))
        return false;
    if (a != b && unify(s->env, &banks, &(equation_list){.items = &pair, .count = 1},
                        (unify_options){0}, &step->draft.unifier) != UNIFY_FOUND) {
        vector_clear(&step->draft.unifier);
        return false;
    }
    step->images = substitution_images(&step->draft.unifier);
    return true;
}

static void conclude(saturation *s, inference *step, bool is_wanted)
{
    map_clear(&step->images);
    if (is_wanted) {
        enqueue(s, record(s, &banks, step->draft));
    } else {
        vector_clear(&step->draft.literals);
        vector_clear(&step->draft.unifier);
    }
}

/* Predicates are greater than equations, which are compared as multisets of their sides. */
static bool literal_greater(saturation *s, clause_literal a, clause_literal b)
{
    if (!a.side[1] || !b.side[1])
        return !a.side[1] && (b.side[1] || greater(s, a.side[0], b.side[0]));
    for (size_t k = 0; k < 2; k++)
        if (!greater(s, a.side[0], b.side[k]) && !greater(s, a.side[1], b.side[k]))
            return false;
    return true;
}

/* Sets which literals take part in inferences. */
static void choose_literals(saturation *s, derived_clause *c)
{
    const clause_literal *l = c->literals.items;
    size_t count = c->literals.count, selected = count;
    for (size_t i = 0; i < count; i++)
        if (!l[i].positive &&
            (selected == count || literal_weight(s, l[i]) > literal_weight(s, l[selected])))
            selected = i;
    for (size_t i = 0; i < count && !env_should_stop(s->env); i++) {
        size_t k = 0;
        while (selected == count && k < count && !literal_greater(s, l[k], l[i]))
            k++;
        if (i == selected || k == count)
            vector_push(&c->eligible, i);
    }
}

/* From "C or s = t or s' = u" follows "C or t <> u or s' = u", where s and s' are unified. */
static void factor_equations(saturation *s, const derived_clause *c, size_t i, size_t k)
{
    for (size_t sides = 0; sides < 4; sides++) {
        clause_literal l = turned(c->literals.items[i], sides % 2);
        clause_literal m = turned(c->literals.items[k], sides / 2);
        inference step = {.draft = {.rule = RULE_EQUALITY_FACTORING, .parents = {c}}};
        if (!unifies(s, &step, l.side[0], m.side[0]))
            continue;
        l = instance(s, l, &step.images);
        m = instance(s, m, &step.images);
        add_others(s, &step.draft.literals, &c->literals, i, &step.images);
        if (l.side[1] != m.side[1])
            vector_push(&step.draft.literals, (clause_literal){{l.side[1], m.side[1]}, false});
        conclude(s, &step, !greater(s, l.side[1], l.side[0]));
    }
}

/* The inferences with one premise, on its literal i. */
static void infer_within(saturation *s, const derived_clause *c, size_t i)
{
    clause_literal l = c->literals.items[i];
    inference step = {.draft = {.rule = RULE_REFLEXIVITY, .parents = {c}}};
    if (!l.positive && l.side[1] && unifies(s, &step, l.side[0], l.side[1])) {
        add_others(s, &step.draft.literals, &c->literals, i, &step.images);
        conclude(s, &step, true);
    }
    for (size_t k = 0; l.positive && k < c->literals.count; k++) {
        clause_literal m = c->literals.items[k];
        step = (inference){.draft = {.rule = RULE_FACTORING, .parents = {c}}};
        if (k == i || side_count(l) != side_count(m))
            continue;
        if (l.side[1]) {
            factor_equations(s, c, i, k);
        } else if (unifies(s, &step, l.side[0], m.side[0])) {
            add_others(s, &step.draft.literals, &c->literals, i, &step.images);
            conclude(s, &step, true);
        }
    }
}

/* Paramodulation from equation k of d into literal i of c: from the greater side into the greater
 * side, and not into a variable. */
static void paramodulate(saturation *s, const derived_clause *c, size_t i, const derived_clause *d,
                         size_t k)
{
    for (size_t side = 0; side < side_count(c->literals.items[i]); side++) {
        clause_literal target = turned(c->literals.items[i], side);
        map places = {0};
        gather_places(s, &places, target);
        for (size_t n = 0; n < 2 * places.count; n++) {
            const poly *t = places.entries[n / 2].key;
            clause_literal rule = turned(d->apart.items[k], n % 2);
            inference step = {.draft = {.rule = RULE_PARAMODULATION, .parents = {c, d}}};
            if (is_variable(t) || !unifies(s, &step, t, rule.side[0]))
                continue;
            clause_literal l = instance(s, target, &step.images);
            rule = instance(s, rule, &step.images);
            bool is_ordered = !greater(s, rule.side[1], rule.side[0]) &&
                              !(l.side[1] && greater(s, l.side[1], l.side[0]));
            if (is_ordered) {
                add_others(s, &step.draft.literals, &c->literals, SIZE_MAX, &step.images);
                step.draft.literals.items[i] =
                    turned(replaced(s, l, rule.side[0], rule.side[1]), side);
                add_others(s, &step.draft.literals, &d->apart, k, &step.images);
            }
            conclude(s, &step, is_ordered);
        }
        map_clear(&places);
    }
}

/* The inferences that use a positive literal of d on a literal of c. */
static void infer_between(saturation *s, const derived_clause *c, const derived_clause *d)
{
    for (size_t n = 0; n < c->eligible.count * d->eligible.count && !env_should_stop(s->env); n++) {
        size_t i = c->eligible.items[n / d->eligible.count];
        size_t k = d->eligible.items[n % d->eligible.count];
        clause_literal l = c->literals.items[i], m = d->apart.items[k];
        inference step = {.draft = {.rule = RULE_RESOLUTION, .parents = {c, d}}};
        if (m.positive && m.side[1]) {
            paramodulate(s, c, i, d, k);
        } else if (m.positive && !l.positive && !l.side[1] &&
                   unifies(s, &step, l.side[0], m.side[0])) {
            add_others(s, &step.draft.literals, &c->literals, i, &step.images);
            add_others(s, &step.draft.literals, &d->apart, k, &step.images);
            conclude(s, &step, true);
        }
    }
}

/* Makes c active, and retires the clauses that it subsumes or simplifies. */
static void activate(saturation *s, derived_clause *c)
{
    map images = {0};
    for (size_t i = 0; i < c->variables; i++)
        map_put(&images, bank_variable(s, 0, i), bank_variable(s, 1, i));
    add_others(s, &c->apart, &c->literals, SIZE_MAX, &images);
    map_clear(&images);
    choose_literals(s, c);
    size_t kept = 0;
    for (size_t i = 0; i < s->active.count; i++) {
        derived_clause *d = s->active.items[i], *rewritten = NULL;
        if (!subsumes(s, c, d) && !simplifies(s, c, d, &rewritten))
            s->active.items[kept++] = d;
        enqueue(s, rewritten);
    }
    s->active.count = kept;
    vector_push(&s->active, c);
}

void saturation_add(saturation *s, const term_theory *language, const formula_list *clause)
{
    derived_clause draft = {.rule = RULE_GIVEN};
    for (size_t i = 0; i < clause->count; i++) {
        const formula *atom = clause->items[i];
        equation sides = {atom->poly, NULL};
        if (relation_is_order(atom->relation))
            syntax_sides(s->env, atom, &sides);
        bool positive = atom->relation == RELATION_EQ || atom->relation == RELATION_HOLDS;
        vector_push(&draft.literals, (clause_literal){{sides.left, sides.right}, positive});
    }
    enqueue(s, record(s, language, draft));
}

void saturation_distinguish(saturation *s, const poly_list *numerals)
{
    bool has_equation = false;
    for (size_t i = 0; i < s->all.count; i++)
        for (size_t k = 0; k < s->all.items[i]->literals.count; k++) {
            clause_literal l = s->all.items[i]->literals.items[k];
            has_equation |= l.positive && l.side[1];
        }
    for (size_t i = 0; has_equation && i < numerals->count; i++)
        for (size_t k = 0; k < i && !env_should_stop(s->env); k++) {
            derived_clause draft = {.rule = RULE_NUMERALS};
            vector_push(&draft.literals,
                        (clause_literal){{numerals->items[k], numerals->items[i]}, false});
            enqueue(s, record(s, &banks, draft));
        }
}

void saturation_run(saturation *s)
{
    bool paused = explain_pause(s->env);
    for (size_t turn = 1; !s->empty && !env_should_stop(s->env); turn++) {
        derived_clause *c = take(s, turn % tuned(s->env, fol_turns_to_oldest) == 0);
        if (!c)
            break;
        c = reduce(s, c);
        if (!c || s->empty)
            continue;
        activate(s, c);
        for (size_t i = 0; i < c->eligible.count; i++)
            infer_within(s, c, c->eligible.items[i]);
        for (size_t i = 0; i < s->active.count && !s->empty; i++) {
            infer_between(s, c, s->active.items[i]);
            if (s->active.items[i] != c)
                infer_between(s, s->active.items[i], c);
        }
    }
    explain_resume(s->env, paused);
}

void saturation_clear(saturation *s)
{
    for (size_t i = 0; i < s->all.count; i++) {
        derived_clause *c = s->all.items[i];
        vector_clear(&c->literals);
        vector_clear(&c->apart);
        vector_clear(&c->eligible);
        vector_clear(&c->unifier);
        free(c);
    }
    vector_clear(&s->all);
    vector_clear(&s->active);
    vector_clear(&s->by_weight);
    vector_clear(&s->banks[0]);
    vector_clear(&s->banks[1]);
}
