/* The solutions are finitely many just if the residues modulo the ideal form a space of finite
 * dimension. Multiplication by a is a linear map on it, and its eigenvalues are the values of a in
 * the solutions (Stickelberger). That needs only a basis in the graded order, which is cheap. */
#include "theories/acfsf/finite.h"

#include "core/algebra/groebner.h"

#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>

enum {
    MOST_DIMENSION = 300
};

/* Fills the set with the monomials that no leading one divides; false if they are too many. */
static bool find_standard_monomials(elim_env *env, const poly_list *basis, const term_list *terms,
                                    map *standard)
{
    VECTOR(const monomial *) leads = {0};
    for (size_t i = 0; i < basis->count; i++)
        vector_push(&leads, groebner_lead(env, basis->items[i], terms).monomial);
    map_add(standard, monomial_make(env, NULL, 0));
    for (size_t i = 0; i < standard->count && i < MOST_DIMENSION && !env_should_stop(env); i++)
        for (size_t v = 0; v < terms->count; v++) {
            const monomial *m = monomial_multiply(
                env, standard->entries[i].key, monomial_make(env, &(power){terms->items[v], 1}, 1));
            bool is_standard = true;
            for (size_t j = 0; j < leads.count && is_standard; j++)
                is_standard = !monomial_divides(leads.items[j], m);
            if (is_standard)
                map_add(standard, m);
        }
    vector_clear(&leads);
    return standard->count <= MOST_DIMENSION && !env_failed(env);
}

/* Reduction scales a polynomial, and a summand that it cannot touch shows by how much. */
static void fill_matrix(elim_env *env, fmpq_mat_t matrix, const term *a, const poly_list *basis,
                        const map *standard)
{
    const term *marker = term_scratch(env);
    for (size_t i = 0; i < standard->count && !env_should_stop(env); i++) {
        const poly *product = poly_multiply(
            env, poly_term(env, a), poly_summand(env, &(fmpz){1}, standard->entries[i].key));
        const poly *rest =
            groebner_reduce(env, poly_add(env, product, poly_term(env, marker)), basis, NULL);
        if (!rest)
            return;
        const fmpz *scale = poly_constant_term(poly_coefficient(env, rest, marker, 1));
        for (size_t j = 0; j < rest->count; j++) {
            const map_entry *column = map_find(standard, rest->summands[j].monomial);
            if (column)
                fmpq_set_fmpz_frac(fmpq_mat_entry(matrix, (slong)i, column - standard->entries),
                                   &rest->summands[j].coefficient, scale);
        }
    }
}

static const poly *characteristic_polynomial(elim_env *env, const term *a, const poly_list *basis,
                                             const map *standard)
{
    slong size = (slong)standard->count;
    fmpq_mat_t matrix;
    fmpq_poly_t found;
    fmpq_mat_init(matrix, size, size);
    fmpq_poly_init(found);
    fill_matrix(env, matrix, a, basis, standard);
    env_spend(env, standard->count * standard->count * standard->count / 4);
    if (!env_should_stop(env))
        fmpq_mat_charpoly(found, matrix);
    poly_builder sum = {0};
    for (slong k = 0; k < found->length; k++)
        poly_builder_add_summand(&sum, found->coeffs + k,
                                 monomial_make(env, &(power){a, (size_t)k}, k > 0));
    fmpq_poly_clear(found);
    fmpq_mat_clear(matrix);
    return poly_builder_finish(env, &sum);
}

const poly *finite_eliminant(elim_env *env, const poly_list *equations, const term_list *variables)
{
    map occurring = {0}, standard = {0};
    term_list terms = {0}, parameters = {0};
    poly_list basis = {0};
    for (size_t i = 0; i < equations->count; i++)
        poly_gather_terms(&occurring, equations->items[i]);
    term_list_add_keys(&terms, &occurring);
    for (size_t i = 0; i < terms.count; i++)
        if (!term_list_has(variables, terms.items[i]))
            vector_push(&parameters, terms.items[i]);
    const poly *found = NULL;
    if (parameters.count == 1 && equations->count >= terms.count &&
        groebner_basis(env, equations, NULL, &basis)) {
        if (poly_is_constant(basis.items[0]))
            found = basis.items[0];
        else if (find_standard_monomials(env, &basis, &terms, &standard))
            found = characteristic_polynomial(env, parameters.items[0], &basis, &standard);
    }
    map_clear(&occurring);
    map_clear(&standard);
    vector_clear(&terms);
    vector_clear(&parameters);
    vector_clear(&basis);
    return env_failed(env) ? NULL : found;
}
