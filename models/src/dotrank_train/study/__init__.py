"""The paper's study, repeated at a small scale."""
