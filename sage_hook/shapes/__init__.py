"""The front doors of the package. Their methods delegate."""
