"""A differential tester: random input for every context, judged without the product's help."""
