"""The network of _network.pyx in floating point, with the gradients that training needs.

A batch has sentences of one length, and its arrays are indexed by word, sentence and unit. Inside a
recurrent layer they have a first index for the direction. The backward one has its words reversed.
"""

import numpy as np

DIRECTIONS, GATES = 2, 3
# Some units start by changing slowly. Otherwise a distant word's gradient would be too faint.
_INITIAL_UPDATE_BIASES = -2.5, 1


def squash(sums: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Returns x - x|x| / 4, which is close to tanh and levels off at 2, and its slope.

    >>> squash(np.array([-3, 0, 1.0]))
    (array([-1.  ,  0.  ,  0.75]), array([0. , 1. , 0.5]))
    """
    x = np.minimum(np.maximum(sums, -2), 2)
    quarter = np.abs(x) * 0.25
    return x - x * quarter, 1 - 2 * quarter


class Affine:
    """inputs @ weights + biases. With `copies`, each direction has weights of its own.

    Attributes:
        gradients: Those of the weights and the biases, from the last call of `backward`.
    """

    def __init__(
        self, inputs: int, outputs: int, random: np.random.Generator, copies: int = 1
    ) -> None:
        limit = inputs**-0.5
        self.weights = random.uniform(-limit, limit, (copies, inputs, outputs)).astype(np.float32)
        self.biases = np.zeros((copies, 1, outputs), np.float32)
        self.gradients: list[np.ndarray] = []

    def forward(self, inputs: np.ndarray) -> np.ndarray:
        rows = inputs.reshape(len(self.weights), -1, inputs.shape[-1])
        sums = rows @ self.weights
        sums += self.biases
        return sums.reshape(*inputs.shape[:-1], -1)

    def backward(self, errors: np.ndarray) -> np.ndarray:
        """Turns the loss's gradient for the outputs into that for the inputs."""
        rows = errors.reshape(len(self.weights), -1, errors.shape[-1])
        return (rows @ self.weights.swapaxes(1, 2)).reshape(*errors.shape[:-1], -1)

    def set_gradients(self, inputs: np.ndarray, errors: np.ndarray) -> None:
        inputs, errors = (a.reshape(len(self.weights), -1, a.shape[-1]) for a in (inputs, errors))
        self.gradients = [inputs.swapaxes(1, 2) @ errors, errors.sum(axis=1, keepdims=True)]


class RecurrentLayer:
    """Gated recurrent units in both directions. `backward` uses what the last `forward` saw."""

    def __init__(self, inputs: int, units: int, random: np.random.Generator) -> None:
        self.units = units
        self.input = Affine(inputs, GATES * units, random, DIRECTIONS)
        self.recurrent = Affine(units, GATES * units, random, DIRECTIONS)
        self.input.biases[..., :units] = np.linspace(*_INITIAL_UPDATE_BIASES, units)

    def forward(self, inputs: np.ndarray) -> np.ndarray:
        """Returns the states of both directions, side by side."""
        units, (length, sentences, _) = self.units, inputs.shape
        self._inputs = np.stack([inputs, inputs[::-1]])
        from_input = self.input.forward(self._inputs)
        self._states = states = np.zeros((DIRECTIONS, length + 1, sentences, units), inputs.dtype)
        self._steps = []
        for at in range(length):
            own, from_state = from_input[:, at], self.recurrent.forward(states[:, at])
            gates, slopes = squash((own[..., : 2 * units] + from_state[..., : 2 * units]) * 0.5)
            gates, slopes = gates * 0.5 + 0.5, slopes * 0.25
            update, reset = gates[..., :units], gates[..., units:]
            recalled = from_state[..., 2 * units :]
            candidate, slope = squash(own[..., 2 * units :] + reset * recalled)
            change = candidate - states[:, at]
            states[:, at + 1] = states[:, at] + update * change
            self._steps.append((update, reset, slopes, recalled, slope, change))
        return np.concatenate([states[0, 1:], states[1, :0:-1]], axis=2)

    def backward(self, errors: np.ndarray) -> np.ndarray:
        """Backpropagates through time. Sets the gradients, and returns the inputs' errors."""
        units = self.units
        errors = np.stack([errors[..., :units], errors[::-1, :, units:]])
        of_input = np.empty((*errors.shape[:-1], GATES * units), errors.dtype)
        of_state = np.empty_like(of_input)
        carried = np.zeros_like(errors[:, 0])
        for at in reversed(range(len(self._steps))):
            update, reset, slopes, recalled, slope, change = self._steps[at]
            carried += errors[:, at]
            through_update = carried * update
            of_candidate = through_update * slope
            of_gates = np.concatenate([carried * change, of_candidate * recalled], axis=2) * slopes
            np.concatenate([of_gates, of_candidate], axis=2, out=of_input[:, at])
            np.concatenate([of_gates, of_candidate * reset], axis=2, out=of_state[:, at])
            carried += self.recurrent.backward(of_state[:, at]) - through_update
        self.input.set_gradients(self._inputs, of_input)
        self.recurrent.set_gradients(self._states[:, :-1], of_state)
        forwards, backwards = self.input.backward(of_input)
        return forwards + backwards[::-1]


class Stack:
    """Takes the sums of words' embeddings to their logits."""

    def __init__(
        self, width: int, units: int, layers: int, classes: int, random: np.random.Generator
    ) -> None:
        inputs = [width] + [DIRECTIONS * units] * (layers - 1)
        self.layers = [RecurrentLayer(count, units, random) for count in inputs]
        self.output = Affine(DIRECTIONS * units + width, classes, random)
        self.matrices = [m for layer in self.layers for m in (layer.input, layer.recurrent)]
        self.matrices.append(self.output)

    def forward(self, sums: np.ndarray) -> np.ndarray:
        words, self._slopes = squash(sums)
        states = words
        for layer in self.layers:
            states = layer.forward(states)
        self._top = np.concatenate([states, words], axis=2)
        return self.output.forward(self._top)

    def backward(self, errors: np.ndarray) -> np.ndarray:
        """Sets the gradients of all the matrices, and returns that of the sums."""
        self.output.set_gradients(self._top, errors)
        of_states, of_words = np.split(self.output.backward(errors), [-self._slopes.shape[2]], 2)
        for layer in reversed(self.layers):
            of_states = layer.backward(of_states)
        return (of_states + of_words) * self._slopes
