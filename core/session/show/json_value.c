/* Values as JSON trees. */
#include "core/session/show/show.h"

#include "core/session/algebra/rules.h"
#include "core/syntax/json.h"

void show_json(session *s, text *out, const value *v)
{
    elim_env *env = session_env(s);
    if (env_should_stop(env))
        return;
    if (v->kind == VALUE_SCALAR) {
        json_fraction(env, out, v->scalar);
    } else if (v->kind == VALUE_FORMULA) {
        print_style style = session_style(s);
        json_formula(env, out, v->formula, &style.notation);
    } else if (v->kind == VALUE_STRING || v->kind == VALUE_TEXT || v->kind == VALUE_RULE) {
        text_printf(out, "{\"op\":\"%s\",\"value\":", value_kind_name(v->kind));
        json_string(out, v->rule ? rules_text(env, v) : v->string);
        text_add_char(out, '}');
    } else {
        text_printf(out, "{\"op\":\"%s\",\"args\":[", value_kind_name(v->kind));
        for (size_t i = 0; i < v->count; i++) {
            text_add(out, i ? "," : "");
            show_json(s, out, v->items[i]);
        }
        text_add(out, "]}");
    }
}
