"""Starts both sites, runs the workloads on each, compares their rows and reports the figures."""
