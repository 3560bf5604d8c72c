"""The proof by contour integrals: Section 4 of the paper."""
