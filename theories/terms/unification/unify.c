#include "theories/terms/unification/unify.h"

#include "theories/terms/unification/graph.h"

unify_outcome unify(elim_env *env, const term_theory *language, const equation_list *problem,
                    unify_options options, equation_list *unifier)
{
    static bool (*const methods[])(term_graph *) = {
        [UNIFY_HUET] = unify_by_closure,
        [UNIFY_ROBINSON] = unify_by_descent,
        [UNIFY_RULES] = unify_by_rules,
        [UNIFY_DAG] = unify_by_sharing,
    };
    term_graph graph = {.env = env, .language = language, .occurs_check = !options.allow_cycles};
    unify_outcome outcome = UNIFY_NONE;
    if (graph_build(&graph, problem) && methods[options.method](&graph))
        outcome = graph_solution(&graph, options.triangular, unifier);
    graph_clear(&graph);
    return env_failed(env) ? UNIFY_FAILED : outcome;
}
