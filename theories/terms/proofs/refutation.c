#include "theories/terms/proofs/refutation.h"

#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "theories/terms/proofs/saturation.h"
#include "theories/terms/tuning.def"

/* A line of the table. Its variables are its own: x3, y3, ... in line 3. */
typedef struct table_line {
    size_t number;
    poly_list variables;
} table_line;

typedef struct tabulation {
    elim_env *env;
    const saturation *search;
    map *taken; /* the names in use */
    bool as_truth_values;
    VECTOR(table_line) lines;
    map places; /* a clause -> the index of its line */
    value_list rows;
} tabulation;

static void add_names(const tabulation *t, map *images, size_t bank, table_line line)
{
    for (size_t i = 0; i < line.variables.count; i++)
        map_put(images, t->search->banks[bank].items[i], line.variables.items[i]);
}

static const formula *literal_formula(const tabulation *t, clause_literal l)
{
    elim_env *env = t->env;
    if (t->as_truth_values)
        return formula_atom(env, RELATION_EQ, poly_add_si(env, l.side[0], -l.positive));
    if (!l.side[1])
        return formula_atom(env, l.positive ? RELATION_HOLDS : RELATION_FAILS, l.side[0]);
    const formula *atom = formula_atom(env, l.positive ? RELATION_EQ : RELATION_NE,
                                       poly_subtract(env, l.side[0], l.side[1]));
    return atom && l.side[0] == l.side[1] ? formula_solved_for(env, atom, poly_as_term(l.side[0]))
                                          : atom;
}

/* An atom keeps only the difference of two numerals, so a clause with such a pair is given as text.
 */
static const value *clause_value(const tabulation *t, const derived_clause *c, map *names)
{
    elim_env *env = t->env;
    formula_list parts = {0};
    text written = {0};
    bool compares_numerals = false;
    for (size_t i = 0; i < c->literals.count; i++) {
        clause_literal l = c->literals.items[i];
        for (size_t k = 0; k < 2 && l.side[k]; k++)
            l.side[k] = syntax_replace(env, l.side[k], names);
        if (env_failed(env))
            break;
        compares_numerals |=
            l.side[1] && poly_is_constant(l.side[0]) && poly_is_constant(l.side[1]);
        vector_push(&parts, literal_formula(t, l));
        text_add(&written, i > 0 ? " or " : "");
        if (l.side[1])
            text_printf(&written, "%s %s %s", poly_text(env, l.side[0]), l.positive ? "=" : "<>",
                        poly_text(env, l.side[1]));
        else
            text_printf(&written, l.positive ? "%s" : "not(%s)", poly_text(env, l.side[0]));
    }
    const value *shown =
        compares_numerals
            ? value_string(env, text_string(&written))
            : value_formula(env, formula_connect(env, FORMULA_OR, parts.items, parts.count));
    vector_clear(&parts);
    text_clear(&written);
    return shown;
}

/* Takes over the text of the reason. */
static table_line add_line(tabulation *t, const derived_clause *c, text *reason,
                           const value *unifier)
{
    static const char *const stems[] = {"x", "y", "z", "u", "v", "w"};
    elim_env *env = t->env;
    table_line line = {.number = t->lines.count + 1};
    for (size_t i = 0; i < c->variables; i++) {
        const term *x = term_name_apart(env, stems[i % ARRAY_LENGTH(stems)], line.number, t->taken);
        map_add(t->taken, x);
        vector_push(&line.variables, poly_term(env, x));
    }
    map names = {0};
    add_names(t, &names, 0, line);
    const value *cells[] = {value_si(env, (slong)line.number), clause_value(t, c, &names),
                            value_string(env, text_string(reason)),
                            unifier ? unifier : value_string(env, "")};
    vector_push(&t->rows, value_items(env, cells, ARRAY_LENGTH(cells)));
    vector_push(&t->lines, line);
    map_clear(&names);
    text_clear(reason);
    return line;
}

static const value *unifier_value(elim_env *env, const equation_list *unifier, map *names)
{
    value_list bindings = {0};
    for (size_t i = 0; i < unifier->count && !env_failed(env); i++) {
        const poly *x = syntax_replace(env, unifier->items[i].left, names);
        const poly *image = syntax_replace(env, unifier->items[i].right, names);
        vector_push(&bindings, value_equation(env, value_poly(env, x), value_poly(env, image)));
    }
    return bindings.count > 0 ? value_list_finish(env, &bindings) : NULL;
}

static void add_inference(tabulation *t, const derived_clause *c)
{
    static const char *const rules[] = {
        [RULE_GIVEN] = "given",
        [RULE_NUMERALS] = "distinct numerals",
        [RULE_RESOLUTION] = "resolution",
        [RULE_FACTORING] = "factoring",
        [RULE_REFLEXIVITY] = "reflexivity",
        [RULE_PARAMODULATION] = "paramodulation",
        [RULE_EQUALITY_FACTORING] = "equality factoring",
    };
    map names = {0};
    text reason = {0};
    text_add(&reason, rules[c->rule]);
    for (size_t k = 0; k < 2 && c->parents[k]; k++) {
        table_line parent = t->lines.items[map_find(&t->places, c->parents[k])->number];
        if (k == 1 && c->parents[0] == c->parents[1] && parent.variables.count > 0) {
            text copy = {0};
            text_printf(&copy, "copy %zu", parent.number);
            parent = add_line(t, c->parents[k], &copy, NULL);
        }
        add_names(t, &names, k, parent);
        text_printf(&reason, "%s %zu", k > 0 ? "," : "", parent.number);
    }
    map_enter(&t->places, c)->number = t->lines.count;
    add_line(t, c, &reason, unifier_value(t->env, &c->unifier, &names));
    map_clear(&names);
}

static const value *tabulate(tabulation *t)
{
    elim_env *env = t->env;
    const derived_list *all = &t->search->all;
    bool *used = memory_new(all->count, sizeof *used);
    bool unifies = false;
    used[t->search->empty->number] = true;
    for (size_t i = all->count; i-- > 0;)
        for (size_t k = 0; used[i] && k < 2 && all->items[i]->parents[k]; k++) {
            used[all->items[i]->parents[k]->number] = true;
            unifies |= all->items[i]->unifier.count > 0;
        }
    const value *heading[] = {value_string(env, "line"), value_string(env, "clause"),
                              value_string(env, "by"), value_string(env, unifies ? "unifier" : "")};
    vector_push(&t->rows, value_items(env, heading, ARRAY_LENGTH(heading)));
    for (size_t i = 0; i < all->count && !env_should_stop(env); i++)
        if (used[i])
            add_inference(t, all->items[i]);
    for (size_t i = 0; i < t->lines.count; i++)
        vector_clear(&t->lines.items[i].variables);
    vector_clear(&t->lines);
    map_clear(&t->places);
    free(used);
    return value_table_finish(env, &t->rows);
}

/* Distributing (A and B) or (not A and not B) gives the clauses of "A or not A" too, which with
 * quantifiers are no tautologies. Negating twice writes each equiv as a conjunction. */
static const formula *without_equivalences(elim_env *env, const formula *f)
{
    const formula *written = formula_negate(env, formula_negate(env, f));
    if (!written || written->atom_count <= f->atom_count)
        return f;
    explain_rewrite(env, "write out the equivalences", NULL, f, written, "%s", "");
    return written;
}

refutation refute(elim_env *env, const term_theory *language, const formula *f,
                  bool as_truth_values)
{
    saturation search = {.env = env};
    clause_list clauses = {0};
    map taken = {0}, constants = {0};
    fol_clauses(env, language, without_equivalences(env, f), &taken, &clauses);
    env_quota quota = env_quota_begin(env, tuned(env, fol_resolution_steps));
    for (size_t i = 0; i < clauses.count && !env_should_stop(env); i++)
        saturation_add(&search, language, &clauses.items[i]);
    poly_list numerals = {0};
    fol_numerals(env, f, &numerals);
    saturation_distinguish(&search, &numerals);
    vector_clear(&numerals);
    saturation_run(&search);
    bool gave_up = env_quota_end(env, quota);
    refutation result = {.clauses = search.all.count};
    if (!gave_up && !env_failed(env))
        result.outcome = search.empty ? REFUTATION_FOUND : REFUTATION_SATURATED;
    if (result.outcome == REFUTATION_FOUND) {
        /* A function or a proposition may have the name of a variable. */
        for (size_t i = 0; i < search.all.count && !search.all.items[i]->parents[0]; i++)
            for (size_t k = 0; k < 2 * search.all.items[i]->literals.count; k++) {
                const poly *side = search.all.items[i]->literals.items[k / 2].side[k % 2];
                if (side)
                    poly_gather_all(&constants, side);
            }
        for (size_t i = 0; i < constants.count; i++)
            map_add(&constants, ((const term *)constants.entries[i].key)->head);
        result.table = tabulate(&(tabulation){.env = env,
                                              .search = &search,
                                              .taken = &constants,
                                              .as_truth_values = as_truth_values});
    }
    saturation_clear(&search);
    clause_list_clear(&clauses);
    map_clear(&taken);
    map_clear(&constants);
    return env_failed(env) ? (refutation){0} : result;
}
