"""Sweeps over networks of coupled excitable cells."""
