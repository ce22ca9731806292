"""The one kind of failure that the command reports without a traceback."""


class TrainingError(Exception):
    """Its message is one line that says what failed and what to do."""
