#include "core/session/marking/exercise.h"

#include "core/session/commands/commands.h"
#include "core/session/marking/commands.h"
#include "core/session/marking/hand_in.h"
#include "core/session/state.h"

#include <flint/fmpz.h>
#include <strings.h>

#define MOST_POINTS 1000000

/* An exercise is kept as a list of the command's arguments and the context. */
enum {
    NAME,
    REFERENCE,
    FORM,
    ATOMS,
    POINTS,
    ASSUME,
    SETTING,
    FIELD_COUNT
};

size_t exercise_count(const session *s)
{
    return s->names.declared.exercises ? s->names.declared.exercises->count : 0;
}

static const value *if_given(const value *v)
{
    return v->kind == VALUE_NONE ? NULL : v;
}

exercise exercise_at(const session *s, size_t index)
{
    const value *const *fields = s->names.declared.exercises->items[index]->items;
    exercise e = {.name = fields[NAME]->string, .setting = fields[SETTING], .points = 1};
    if (if_given(fields[POINTS]))
        e.points = fmpz_get_ui(value_as_integer(fields[POINTS]));
    requirements_read(s->env, &e.wanted, fields[REFERENCE], if_given(fields[FORM]),
                      if_given(fields[ATOMS]), fields[ASSUME]);
    return e;
}

static bool can_be_answered(const char *name)
{
    text line = {0};
    text_printf(&line, "%s :=", name);
    hand_in *h = hand_in_new(text_string(&line), line.length);
    bool is_found = hand_in_find(h, name, NULL) != NULL;
    hand_in_free(h);
    text_clear(&line);
    return is_found;
}

static const value *run_exercise(const invocation *call)
{
    elim_env *env = call->env;
    session *s = call->session;
    const value *const *given = call->arguments;
    const char *name = given[NAME]->string;
    requirements wanted;
    if (!requirements_read(env, &wanted, given[REFERENCE], given[FORM], given[ATOMS],
                           given[ASSUME]))
        return NULL;
    if (!can_be_answered(name))
        return env_fail(env, "an exercise needs a short name such as q1, not \"%s\"", name);
    if (given[POINTS] && fmpz_cmp_si(value_as_integer(given[POINTS]), MOST_POINTS) > 0)
        return env_fail(env, "an exercise has at most %d points", MOST_POINTS);
    const value *fields[FIELD_COUNT] = {[SETTING] = s->settings.setting};
    for (size_t i = 0; i < SETTING; i++)
        fields[i] = given[i] ? given[i] : value_none(env);
    const value *declared = value_items(env, fields, FIELD_COUNT);
    const value *all = s->names.declared.exercises;
    for (size_t i = 0; declared && i < exercise_count(s); i++)
        if (strcasecmp(exercise_at(s, i).name, name) == 0)
            return value_equal(env, all->items[i], declared)
                       ? value_none(env)
                       : env_fail(env, "there is another exercise %s already", name);
    const value *added = value_items(env, &declared, 1);
    s->names.declared.exercises = all ? value_concatenate(env, all, added) : added;
    return value_none(env);
}

const command exercise_commands[] = {
    {.name = "exercise",
     .parameters = {REQUIRED("name", WORD), REQUIRED("reference", FORMULA), OPTIONAL("form", WORD),
                    OPTIONAL("atoms", COUNT), OPTIONAL("points", COUNT),
                    OPTIONAL("assume", CONJUNCTION)},
     .needs_context = true,
     .gives_way = true,
     .summary = "Declares an exercise of a key, in the context that is set.",
     .details = "elim --mark KEY HAND-IN... checks each hand-in's 'name := formula;' as rlcheck "
                "does. A right answer gets the points, 1 unless they are given.",
     .example = "rlset reals$ exercise(q1, ex(x, x^2 + p*x + q = 0), form = qf, points = 2);",
     .run = run_exercise},
    {0},
};
