"""Sea trials: standard manoeuvres, sailed by the same engine as an exercise."""
