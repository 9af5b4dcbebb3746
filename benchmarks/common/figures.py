"""What a benchmark returns, for its command to print and for the tests to hold to floors."""

Figures = dict[str, float]  # by the name of the measure or of the tool


def shown(figures: Figures, digits: int = 1) -> str:
    return "  ".join(f"{name} {figure:.{digits}f}" for name, figure in figures.items())
