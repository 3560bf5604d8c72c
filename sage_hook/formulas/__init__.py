"""The named identities, one in each file."""
