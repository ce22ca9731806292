"""Experiments that compare models: the paper's study, the ablation, and timing in PyTorch."""
