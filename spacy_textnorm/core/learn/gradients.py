"""Forward-mode automatic differentiation of sums and products."""

from collections.abc import Callable
from typing import Any


class Traced(float):
    """A number with its gradient with respect to the weights."""

    gradient: Any

    @classmethod
    def of(cls, value: float, gradient: Any) -> "Traced":
        traced = cls(value)
        traced.gradient = gradient
        return traced

    def __add__(self, other: float) -> "Traced":
        return Traced.of(float(self) + float(other), self.gradient + gradient_of(other))

    def __mul__(self, other: float) -> "Traced":
        gradient = self.gradient * float(other) + float(self) * gradient_of(other)
        return Traced.of(float(self) * float(other), gradient)

    def __neg__(self) -> "Traced":
        return self * -1

    def __sub__(self, other: float) -> "Traced":
        return self + -other

    def __rsub__(self, other: float) -> "Traced":
        return -self + other

    __radd__: Callable[[Any, float], "Traced"] = __add__
    __rmul__: Callable[[Any, float], "Traced"] = __mul__


def gradient_of(number: float) -> Any:
    return getattr(number, "gradient", 0)
