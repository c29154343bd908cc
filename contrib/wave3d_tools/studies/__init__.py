"""The studies command: the numerical experiments of the paper, run with the real solver."""
