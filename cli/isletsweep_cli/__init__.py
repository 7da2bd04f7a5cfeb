"""The `isletsweep` command."""
