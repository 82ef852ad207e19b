/* The rules, in the order in which they are tried:
 *
 * solve   An equation x = t, or c = t(x) for a chain c on a parameter, fixes x. Either it holds, or
 *         (f is monotone) it may be taken as false.
 * split   If a selector of f is applied to x: either x = f(new variables), or the selector is idle.
 * avoid   What is left of the block is in disequations and failing tests. Once the other variables
 *         are fixed, a disequation excludes one value of x at most. So if each variable has enough
 *         values that fail its tests, all these atoms can be made true together.
 * list    Otherwise a variable with too few takes each head in turn.
 *
 * Splitting shortens the chains on the block's variables, and solving lengthens none of them. */
#include "theories/terms/talp/cases.h"

#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"

/* What one atom has to do with the block. */
typedef struct involvement {
    const formula *atom;
    talp_literal literal;
    poly_list variables;
    const poly *selection; /* a selector on a variable, unless the atom is its failing test */
} involvement;

typedef VECTOR(involvement) involvement_list;

typedef struct rewriting {
    const talp *algebra;
    map terms; /* for talp_normal_atom */
    map atoms; /* atom -> truth value */
} rewriting;

const formula *talp_block_init(elim_env *env, talp_block *block, const talp *algebra,
                               const term_list *variables, const formula *body)
{
    *block = (talp_block){.env = env, .algebra = *algebra};
    block->algebra.keeps_polarity = true;
    if (!body || !talp_require_ground_terms(env, algebra))
        return NULL;
    for (size_t i = 0; i < variables->count; i++) {
        const poly *x = poly_term(env, variables->items[i]);
        if (term_theory_is_variable(&algebra->language,
                                    x)) /* the search engine lists constants too */
            map_add(&block->variables, x);
        map_add(&block->taken, variables->items[i]);
    }
    formula_gather_all(&block->taken, body);
    return simplify(env, &block->algebra.language.base, body, NULL);
}

void talp_block_clear(talp_block *block)
{
    map_clear(&block->variables);
    map_clear(&block->taken);
    map_clear(&block->arguments);
    map_clear(&block->results);
}

term_list talp_block_variables(talp_block *block, const formula *f)
{
    term_list variables = {0};
    map terms = {0};
    formula_gather_all(&terms, f);
    env_spend(block->env, terms.count);
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        if (t->arity == 0 && map_has(&block->variables, poly_term(block->env, t)))
            vector_push(&variables, t);
    }
    map_clear(&terms);
    return variables;
}

static const formula *rewrite_atom(elim_env *env, const formula *atom, void *context)
{
    rewriting *r = context;
    const formula *truth = map_get(&r->atoms, atom);
    if (truth || r->terms.count == 0)
        return truth ? truth : atom;
    return talp_normal_atom(env, r->algebra, atom, &r->terms);
}

/* f rewritten, joined with `also` (or NULL) and simplified. Clears the rewriting. */
static const formula *rewrite(talp_block *block, const formula *f, rewriting *r,
                              const formula *also)
{
    elim_env *env = block->env;
    r->algebra = &block->algebra;
    f = formula_map_atoms(env, f, rewrite_atom, r);
    map_clear(&r->terms);
    map_clear(&r->atoms);
    if (also)
        f = formula_and(env, also, f);
    return f ? simplify(env, &block->algebra.language.base, f, NULL) : NULL;
}

static const formula *substitute(talp_block *block, const formula *f, const poly *x,
                                 const poly *image)
{
    rewriting r = {0};
    map_put(&r.terms, x, image);
    return f && image ? rewrite(block, f, &r, NULL) : NULL;
}

static void add_value(talp_block *block, const formula *f, const char *rule, const poly *x,
                      const poly *image, talp_case_list *cases)
{
    vector_push(cases, (talp_case){rule, x, image, NULL, substitute(block, f, x, image)});
}

static involvement involve(talp_block *block, const formula *atom)
{
    involvement in = {atom, talp_read_literal(block->env, &block->algebra, atom), {0}, NULL};
    talp_literal l = in.literal;
    map subterms = {0};
    syntax_gather(block->env, &subterms, l.chain);
    if (l.value)
        syntax_gather(block->env, &subterms, l.value);
    else if (l.positive)
        map_add(&subterms, talp_select(block->env, &block->algebra, l.head, 0, l.chain));
    for (size_t i = 0; i < subterms.count; i++) {
        const poly *t = subterms.entries[i].key;
        if (map_has(&block->variables, t))
            vector_push(&in.variables, t);
        else if (!in.selection && syntax_arity(t) == 1 &&
                 map_has(&block->variables, syntax_argument(t, 0)) &&
                 talp_role(&block->algebra, t).kind == ROLE_SELECTOR)
            in.selection = t;
    }
    map_clear(&subterms);
    return in;
}

static bool is_equation(const involvement *in)
{
    return in->literal.positive && !in->selection;
}

/* The variable that an equation without selectors on the block fixes, with its value. */
static equation solve(talp_block *block, const involvement *in)
{
    talp_literal l = in->literal;
    if (map_has(&block->variables, l.chain))
        return (equation){l.chain, l.value};
    equation e = {l.value, l.chain};
    const poly *x = in->variables.items[0];
    while (e.left != x && !env_failed(block->env)) {
        size_t place = 0;
        while (place + 1 < syntax_arity(e.left) &&
               !syntax_contains(block->env, syntax_argument(e.left, place), x))
            place++;
        e.right = talp_select(block->env, &block->algebra,
                              talp_role(&block->algebra, e.left).symbol, place, e.right);
        e.left = syntax_argument(e.left, place);
    }
    return e;
}

static void split_equation(talp_block *block, const formula *f, const involvement *in,
                           talp_case_list *cases)
{
    elim_env *env = block->env;
    equation e = solve(block, in);
    if (env_failed(env))
        return;
    add_value(block, f, "solve", e.left, e.right, cases);
    rewriting r = {0};
    map_put(&r.atoms, in->atom, formula_truth(env, false));
    vector_push(cases, (talp_case){"otherwise", NULL, NULL, formula_negate(env, in->atom),
                                   rewrite(block, f, &r, NULL)});
}

/* f(new variables). They are the same whenever x is split, since x then leaves the formula. */
static const poly *expansion(talp_block *block, const poly *x, const constructor *f)
{
    elim_env *env = block->env;
    poly_list arguments = {0};
    for (size_t place = 0; place < f->arity; place++) {
        map_entry *entry =
            map_enter(&block->arguments, talp_select(env, &block->algebra, f, place, x));
        if (!entry->value) {
            const term *name = term_name_apart(env, "v", block->arguments.count, &block->taken);
            map_add(&block->taken, name);
            entry->value = poly_term(env, name);
            map_add(&block->variables, entry->value);
        }
        vector_push(&arguments, entry->value);
    }
    const poly *t = syntax_apply(env, f->name, arguments.items, f->arity);
    vector_clear(&arguments);
    return t;
}

static void split_selection(talp_block *block, const formula *f, const poly *selection,
                            talp_case_list *cases)
{
    elim_env *env = block->env;
    const poly *x = syntax_argument(selection, 0);
    const constructor *head = talp_role(&block->algebra, selection).symbol;
    add_value(block, f, "split", x, expansion(block, x, head), cases);
    const formula *other = formula_negate(env, talp_starts_with(env, &block->algebra, x, head));
    rewriting r = {0};
    for (size_t place = 0; place < head->arity; place++)
        map_put(&r.terms, talp_select(env, &block->algebra, head, place, x), x);
    vector_push(cases, (talp_case){"otherwise", NULL, NULL, other, rewrite(block, f, &r, other)});
}

/* What a variable has to avoid. */
typedef struct obstacles {
    map heads;
    size_t disequations;
    poly_list sides; /* the other sides of the disequations that have no further variable */
} obstacles;

static obstacles obstacles_of(const involvement_list *atoms, const poly *x)
{
    obstacles found = {0};
    for (size_t i = 0; i < atoms->count; i++) {
        const involvement *in = &atoms->items[i];
        if (!poly_list_has(&in->variables, x))
            continue;
        if (!in->literal.value) {
            map_add(&found.heads, in->literal.head);
            continue;
        }
        found.disequations++;
        if (in->variables.count == 1)
            vector_push(&found.sides,
                        in->literal.chain == x ? in->literal.value : in->literal.chain);
    }
    return found;
}

static void obstacles_clear(obstacles *o)
{
    map_clear(&o->heads);
    vector_clear(&o->sides);
}

/* The function symbol of the highest arity that is not excluded, or NULL. */
static const constructor *widest_symbol(const talp *algebra, const map *excluded)
{
    const constructor *widest = NULL;
    for (size_t i = 0; i < algebra->symbols.count; i++) {
        const constructor *f = &algebra->symbols.items[i];
        if (f->arity > (widest ? widest->arity : 0) && !map_has(excluded, f))
            widest = f;
    }
    return widest;
}

/* A variable that may have too few values, or NULL. */
static const poly *scarce_variable(talp_block *block, const formula *f,
                                   const involvement_list *atoms)
{
    const talp *algebra = &block->algebra;
    const poly *scarce = NULL;
    size_t most = 0;
    if (algebra->is_infinite)
        return NULL;
    term_list variables = talp_block_variables(block, f);
    for (size_t i = 0; i < variables.count && !env_should_stop(block->env); i++) {
        const poly *x = poly_term(block->env, variables.items[i]);
        obstacles o = obstacles_of(atoms, x);
        if (!widest_symbol(algebra, &o.heads) && o.disequations >= algebra->constant_count &&
            o.disequations > most) {
            scarce = x;
            most = o.disequations;
        }
        obstacles_clear(&o);
    }
    vector_clear(&variables);
    return scarce;
}

/* f with the block's atoms true, but for those whose only variable is `kept`. */
static const formula *avoid(talp_block *block, const formula *f, const involvement_list *atoms,
                            const poly *kept)
{
    rewriting r = {0};
    for (size_t i = 0; i < atoms->count; i++) {
        const involvement *in = &atoms->items[i];
        if (in->variables.count > 1 || in->variables.items[0] != kept)
            map_put(&r.atoms, in->atom, formula_truth(block->env, true));
    }
    return rewrite(block, f, &r, NULL);
}

/* Appends terms with the head f that are larger than the sides: one for all, if f allows it. */
static void add_larger_terms(elim_env *env, const constructor *f, const poly_list *sides,
                             poly_list *terms)
{
    poly_list arguments = {0};
    for (size_t i = 0; i < sides->count; i++) {
        arguments.count = 0;
        for (size_t place = 0; place < f->arity; place++)
            vector_push(&arguments, place == 1 && i > 0 ? vector_pop(terms) : sides->items[i]);
        vector_push(terms, syntax_apply(env, f->name, arguments.items, f->arity));
    }
    vector_clear(&arguments);
}

/* Of k + 1 ground terms, one avoids k disequations. If a single term always does, it is enough. */
static void choose_witness(talp_block *block, const formula *f, const involvement_list *atoms,
                           talp_case_list *cases)
{
    elim_env *env = block->env;
    const poly *x = atoms->items[0].variables.items[0];
    obstacles o = obstacles_of(atoms, x);
    poly_list candidates = {0};
    talp_ground_terms(env, &block->algebra, &o.heads, o.sides.count + 1, &candidates);
    size_t ground = candidates.count, best = 0;
    const constructor *widest = widest_symbol(&block->algebra, &o.heads);
    if (widest)
        add_larger_terms(env, widest, &o.sides, &candidates);
    const formula *goal = avoid(block, f, atoms, NULL), *alone = avoid(block, f, atoms, x);
    while (best < candidates.count && !env_should_stop(env) &&
           substitute(block, alone, x, candidates.items[best]) != goal)
        best++;
    for (size_t i = 0; i < candidates.count && !env_should_stop(env); i++)
        if (best < candidates.count ? i == best : i < ground)
            add_value(block, f, "choose", x, candidates.items[i], cases);
    vector_clear(&candidates);
    obstacles_clear(&o);
}

static void split_disequations(talp_block *block, const formula *f, const involvement_list *atoms,
                               bool witnessed, talp_case_list *cases)
{
    const poly *scarce = scarce_variable(block, f, atoms);
    if (scarce) {
        for (size_t i = 0; i < block->algebra.symbols.count && !env_should_stop(block->env); i++)
            add_value(block, f, "list the heads", scarce,
                      expansion(block, scarce, &block->algebra.symbols.items[i]), cases);
    } else if (witnessed) {
        choose_witness(block, f, atoms, cases);
    } else {
        vector_push(cases, (talp_case){"avoid", NULL, NULL, NULL, avoid(block, f, atoms, NULL)});
    }
}

/* Lower goes first. A conjunct that is an equation or a test leaves a single case. */
static int urgency(const involvement *in, const map *conjuncts)
{
    if (in->literal.positive && map_has(conjuncts, in->atom))
        return is_equation(in) ? 0 : 1;
    return in->selection ? 2 : is_equation(in) ? 3 : 4;
}

static const involvement *most_urgent(const formula *f, const involvement_list *atoms)
{
    map conjuncts = {0};
    map_add(&conjuncts, f);
    for (size_t i = 0; f->kind == FORMULA_AND && i < f->count; i++)
        map_add(&conjuncts, f->parts[i]);
    const involvement *best = &atoms->items[0];
    for (size_t i = 1; i < atoms->count; i++)
        if (urgency(&atoms->items[i], &conjuncts) < urgency(best, &conjuncts))
            best = &atoms->items[i];
    map_clear(&conjuncts);
    return best;
}

bool talp_split(talp_block *block, const formula *f, bool witnessed, talp_case_list *cases)
{
    formula_list all = {0};
    involvement_list atoms = {0};
    formula_atoms(f, &all);
    for (size_t i = 0; i < all.count && !env_should_stop(block->env); i++) {
        involvement in = involve(block, all.items[i]);
        if (in.variables.count > 0)
            vector_push(&atoms, in);
    }
    if (!env_failed(block->env)) {
        const involvement *first = most_urgent(f, &atoms);
        if (first->selection)
            split_selection(block, f, first->selection, cases);
        else if (is_equation(first))
            split_equation(block, f, first, cases);
        else
            split_disequations(block, f, &atoms, witnessed, cases);
    }
    for (size_t i = 0; i < atoms.count; i++)
        vector_clear(&atoms.items[i].variables);
    vector_clear(&atoms);
    vector_clear(&all);
    return !env_failed(block->env);
}
