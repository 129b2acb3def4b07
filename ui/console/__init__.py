"""The controls that a trainee works, and the console that holds them."""
