"""The engine without a screen: batch runs, trials, fitting, calculators and validation."""
