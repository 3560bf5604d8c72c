"""Identities, their sides and their display, and the paper's Pieri formalism."""
