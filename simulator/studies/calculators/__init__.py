"""The calculators, and the figures for a manoeuvring booklet."""
