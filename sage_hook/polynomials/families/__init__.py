"""One file for each family, and the formulas that they share."""
