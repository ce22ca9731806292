"""Generates the tables and plots of the docs from the result files. It measures nothing."""
