"""Working through tasks: the dispatcher, and the runner that feeds a machine's solver processes."""
