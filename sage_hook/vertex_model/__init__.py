"""The free fermion five-vertex model and the proof by the Yang–Baxter equation."""
