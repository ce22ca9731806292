"""Fits a model to data: batching, losses, the training loop, metrics, caching and recipes."""
