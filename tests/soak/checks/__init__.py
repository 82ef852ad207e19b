"""What a result must satisfy. A check is a function of a `Trial`, and raises `Fault`."""
