"""Decision procedures that share nothing with the product, one for each kind of context."""
