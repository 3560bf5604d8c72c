"""Starting Sage, reading arguments, the work limit and the costs of algorithms."""
