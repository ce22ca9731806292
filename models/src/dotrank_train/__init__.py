"""Trains dotrank's model. The command `dotrank-train` is the interface; these modules are not."""
