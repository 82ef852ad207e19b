"""The problems of Lasaruk's Tables 4.3 to 4.9 and Examples 4.2.1 and 4.2.2, by switch setting."""

from collections.abc import Iterator

from harness import Problem, measure_elim, print_table

# S simplifying, G Gauss, C its condensing, B bound approximation, E structural elimination sets
# with their condensing, K conflation.
TECHNIQUES = {"S": ["rlpasfsimplify"], "G": ["rlpasfgauss"], "C": ["rlpasfgc"],
              "B": ["rlpasfbapprox"], "E": ["rlpasfses", "rlpasfsc"], "K": ["rlpasfconf"]}
SETTINGS = ("-", "S", "G", "GC", "SG", "SGC", "SGCB", "SBEK", "SGCBEK")

TRIANGLE = "1<=i<=n and 1<=j<=i and 1<=i1<=n and 1<=j1<=i1 and i=i1 and j=n-j1"
FLAT = ("1<=i<=n and 1<=j<=n and 1<=i1<=n and 1<=j1<=n and "
        "((j1<i1 and i*n+j=j1*n+i1) or (j1>=i1 and i*n+j=j1*n-i1))")
MEAN = ("((a<b and x=a and y=b) or (b<=a and y=a and x=b)) and 0<=z and u=x+z and v=y-z and "
        "v<=u and v+1>u-1 and ((u=v and c=u) or (u<>v and c=v))")

# Name, formula, and the fewest atoms that the thesis reports.
SIZED = [
    ("table 4.5", f"ex({{i,j}}, {TRIANGLE})", 6),
    ("table 4.6", f"ex({{i1,j1,i,j}}, {TRIANGLE})", 75),
    ("table 4.7", f"ex({{i,j}}, {FLAT})", 300),
    ("table 4.8", f"ex({{i1,j1,i,j}}, {FLAT})", 9854),
    ("table 4.9", f"ex({{x,y,u,v,z}}, {MEAN})", 14),
    ("example 4.2.1", "ex({x,y}, y>=-3*x+4 and 2*y>=x+2 and z>=x+y)", 35),
    ("example 4.2.2", "ex({x,y}, y>=-a*x+4 and 2*y>=x+2*b and z>=x+y)", 90),
]


def queens(n: int) -> str:
    rows = range(1, n + 1)
    placed = ["(" + " or ".join(f"x{r}={c}" for c in rows) + ")" for r in rows]
    apart = [f"x{r}-x{s}<>{d}" for r in rows for s in rows if r < s for d in (0, r - s, s - r)]
    return f"ex({{{','.join(f'x{r}' for r in rows)}}}, {' and '.join(placed + apart)})"


def problems() -> Iterator[Problem]:
    for name, formula, _ in SIZED:
        if "*n" not in formula and "a*x" not in formula:
            yield Problem("thesis", name, "pasf", formula)


def cell(formula: str, setting: str) -> str:
    off = [name for letter, names in TECHNIQUES.items() if letter not in setting for name in names]
    switches = "".join(f"off {name}$ " for name in off)
    result = measure_elim("pasf", f"{switches}rlatnum rlwqe {formula};", limit=2.0)
    if result.output is None:
        return "-"
    return f"{result.output.strip().rstrip('$')} / {1000 * result.seconds:.0f}"


def report() -> None:
    cases = [(f"{n} queens", queens(n), 0) for n in range(1, 9)] + SIZED
    print_table("rlwqe by switch setting: atoms / milliseconds ('-' is over 2 s)",
                ["problem", "thesis", *SETTINGS],
                [[name, atoms, *(cell(formula, setting) for setting in SETTINGS)]
                 for name, formula, atoms in cases])
