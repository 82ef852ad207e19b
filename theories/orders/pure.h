/* What the pure orders share. Their lowered atoms are x - y + c REL 0, x REL 0 or x - 1 REL 0. */
#ifndef ELIM_THEORIES_ORDERS_PURE_H
#define ELIM_THEORIES_ORDERS_PURE_H

#include "theories/linear/linear.h"

typedef struct order_theory {
    theory base;
    linear_domain domain;
} order_theory;

static inline linear_domain order_domain(const theory *t)
{
    return ((const order_theory *)t)->domain;
}

/* For the context's table. */
theory *order_open(const theory_ops *ops, linear_domain domain);
void order_close(theory *t);

/* For the theory's table. */
solver *order_new_solver(elim_env *env, const theory *t, const formula *f);
extern const method *const order_methods[];

#endif
