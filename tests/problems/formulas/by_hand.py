"""A student who rounds after every operation, where the fairness screen rounds only each step's result."""

from app.grader import unit_named
from app.grader.formula_tree import rewritten
from app.grader.formulas import parse_formula
from app.grader.tree import Number


def four_figures(value):
    return float(f"{value:.4g}")


def three_decimals(value):
    """Nobody would write 0.004 for 0.00437, so a small result keeps its four figures."""
    return round(value, 3) if abs(value) >= 0.1 else four_figures(value)


def worked_by_hand(variant, writing=four_figures):
    """The typed answers. Choices are taken from the key."""
    problem, answers = variant.problem, dict(variant.key)
    sizes = {each.name: unit_named(each.quantity.unit).size for each in problem.family.parameters}
    known = {name: four_figures(value * sizes[name]) for name, value in variant.givens.items()}
    for step in problem.definition.data["steps"]:
        if "formula" in step:
            tree = parse_formula(step["formula"], known).tree
            result = rewritten(tree, lambda node: Number(four_figures(node.at(known)))).value
            quantity = problem.family.fields[step["name"]].quantity
            size = unit_named(quantity.unit).size
            answers[step["name"]] = (writing if quantity.measured else round)(result / size)
            known[step["name"]] = answers[step["name"]] * size
    return {name: answers[name] for name in problem.asked}
