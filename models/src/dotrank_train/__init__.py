"""Trains dotrank's model. The command `dotrank-train` is the interface; these modules are not.

A package imports only those below it, which `lint-imports` checks:

    cli
    study, report
    training
    model, data
    cluster
    errors
"""
