"""The sea trials and the calculators, in the app."""
