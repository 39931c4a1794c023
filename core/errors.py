"""What Spanlife raises. Every message is written for someone who has never seen Python."""


class InputError(ValueError):
    """Bad input. The message names the place, the cause and the remedy."""


class ConvergenceError(InputError):
    """A method could not reach its accuracy for these inputs, so it gives no number."""


class ModelWarning(UserWarning):
    """The result stands, but an input is doubtful or outside the model's range of validity."""
