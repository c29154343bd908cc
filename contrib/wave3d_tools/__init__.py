"""Readers and plots for the results of wave3d, and the two commands built on them."""
