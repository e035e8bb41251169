"""Expressions as spreadsheet formulas over named cells that hold SI values."""

from xlsxwriter.utility import xl_col_to_name

from clutchmemo.trail.evaluation import SLACK
from clutchmemo.trail.expression import PI, Const, Expr, Op, Ref

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_INFIX = {"add": ("+", _SUM), "sub": ("-", _SUM), "mul": ("*", _PRODUCT), "div": ("/", _PRODUCT), "pow": ("^", _POWER)}
_PATTERNS = {
    "neg": "(-({0}))",
    "angular": "({0})",
    "cbrt": "(SIGN({0})*ABS({0})^(1/3))",
    "floor": f"INT({{0}}+{SLACK})",
    "round_up": f"(-INT({SLACK}-({{0}})/({{1}}))*({{1}}))",
    "where": "IF({0},{1},{2})",
    "le": f"({{0}}<={{1}}+{SLACK}*ABS({{1}}))",
    "ge": f"({{1}}<={{0}}+{SLACK}*ABS({{0}}))",
    "lt": f"({{1}}>{{0}}+{SLACK}*ABS({{0}}))",
    "gt": f"({{0}}>{{1}}+{SLACK}*ABS({{1}}))",
}


def cell_name(id: str) -> str:
    return id.replace(".", "_")


class CellFormulas:
    """`columns` collects the tables that the formulas read, to be written side by side on `sheet`, from row 2."""

    def __init__(self, sheet: str) -> None:
        self.sheet = sheet
        self.columns: list[Const] = []

    def of(self, expr: Expr, needs: int = _SUM) -> str:
        if isinstance(expr, Ref):
            return f"{cell_name(expr.id)}_SI"
        if isinstance(expr, Const):
            return (
                "PI()"
                if expr.symbol == PI.symbol
                else f"{expr.value:.15g}"
                if expr.value >= 0
                else f"({expr.value:.15g})"
            )
        assert isinstance(expr, Op)
        if expr.name in _INFIX:
            sign, binds = _INFIX[expr.name]
            formula = self.of(expr.args[0], binds) + sign + self.of(expr.args[1], binds + 1)
            return formula if binds >= needs else f"({formula})"
        if expr.name == "interpolate":
            return self._interpolation(*expr.args)
        args = [self.of(arg) for arg in expr.args]
        return (
            _PATTERNS[expr.name].format(*args) if expr.name in _PATTERNS else f"{expr.name.upper()}({','.join(args)})"
        )

    def _interpolation(self, at: Expr, *columns: Expr) -> str:
        xs, ys = map(self._range, columns)
        x = f"MAX(MIN({self.of(at)},MAX({xs})),MIN({xs}))"
        row = f"MIN(MATCH({x},{xs},1),ROWS({xs})-1)"
        x0, x1, y0, y1 = (f"INDEX({cells},{row}{step})" for cells in (xs, ys) for step in ("", "+1"))
        return f"({y0}+({y1}-{y0})*({x}-{x0})/({x1}-{x0}))"

    def _range(self, column: Expr) -> str:
        assert isinstance(column, Const)
        letter = xl_col_to_name(len(self.columns))
        self.columns.append(column)
        return f"'{self.sheet}'!${letter}$2:${letter}${len(column.value) + 1}"
