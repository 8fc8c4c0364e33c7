"""Runs dask's computations one task at a time, and measures them. Its modules import dask."""
