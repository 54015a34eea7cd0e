"""What is read from a parameters cell without a kernel is what Python itself would give."""

import subprocess
import sys

import pytest

from axlelib.files.assignments import Computed, assigned, with_changes


def test_a_change_reaches_what_is_worked_from_a_call():
    names = {"default_": lambda: 10}
    exec(with_changes("d = default_()\nr = d / 2", {"d": 12}), names)
    assert names["r"] == 6


@pytest.mark.parametrize("change", ["w.append(2)", "w.sort()", "del w[0]", "if w: w[0] = 5"])
def test_a_value_that_is_worked_from_an_altered_list_is_left_to_the_kernel(change):
    assert isinstance(assigned(f"w = [3, 1]\n{change}\nn = w[0] + len(w)")["n"], Computed)


@pytest.mark.parametrize(
    "cell",
    [
        "a = 2; b: float = -a**3 / 7 // 0.1 % 5; c = d = (a << 3 | 1) ^ ~a; a *= 1.5; e = 2**-2",
        "import math as m\nfrom math import pi, sqrt as root\nx = root(2) * pi + m.cos(m.tau)",
        "import math\nx = math.factorial(20), math.comb(9, 2), round(210123, -3), pow(2, 10)",
        "x = round(2.567, ndigits=1), max(1, 2), min([3, 4]), abs(-1), int('7'), float('1e3')",
        "a, (b, *c), d = 1, (2, 3, 4), 5; e = [*c, a][::-1]; f = {**{1: 2}, 3: e[0]}; g = {a, b}",
        "w = [1] * 3; v = w; v += (2,); w[0] = 5; t = {}; t['a'] = 1; t['a'] += 2; n = len(w)",
        "d = 12; x = 1 if 0 < d <= 10 or d in (3, 4) else d and None; y = x is None and not d",
        "d = 12.5; x = f'{d:{6}.2f} {\"a\"!r}' + '%5.1f' % d + '{:.1f} {n}'.format(d, n=2)",
        "name = ' a b '.strip().upper(); x = '-'.join(name.split()) + str(2027) + '=' * 20",
        "n = 7; m = {'a': 1, 'b': 2}; x = sum(n * k for n in m.values() for k in (1, 2) if n > 1)",
        "m = {'a': 1}; x = {k: 2 * v for k, v in m.items()}; y = [v for v in (1, 2)], m.get('b')",
    ],
)
def test_an_ordinary_cell_gives_what_python_gives(cell):
    names = {}
    exec(cell, names)
    found = assigned(cell)
    assert found and repr(found) == repr({name: names[name] for name in found})


VAST = [
    "x = 9**9**9",
    "x = [0] * 10**10",
    "x = 10**10 * 'a'",
    "x = 9; x **= 10**10",
    "x = 1 << 10**11",
    "x = pow(9, 10**10)",
    "x = pow(exp=10**10, base=1 + 8)",
    "x = round(5, -10**10)",
    "x = round(ndigits=-10**10, number=5)",
    "import math; x = math.factorial(10**9)",
    "from math import comb as ways; x = ways(10**9, 10**8)",
    "import math; x = max([10**9], key=math.factorial)",
    "x = f'{1:{10**10}}'",
    "x = '%9999999999d' % 1",
    "x = '%*d' % (2 * 10**9, 1)",
    "x = '{:{}}'.format(1, 10**10)",
    "x = 'a'.ljust(10**10)",
    "x = 9\n" + "x = x * x\n" * 60,
    "x = [0]\n" + "x += x\n" * 60,
    "x = [0]\n" + "x = [x, x]\n" * 60 + "x = str(x)",
    "x = [0]; x[0] = x",
    "w = [0] * 999; x = [0 for a in w for b in w for c in w for e in w if a]",
    "x = (lambda f: f(f))(lambda f: [f(f), f(f)])",
    "x = " + "1 + " * 2000 + "y",
    " " * 200_000 + "\nx = !ls",
]


@pytest.mark.builds_reports
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux keeps to a limit on memory")
def test_what_is_not_plainly_small_is_left_to_the_kernel():
    code = """
import resource, sys
from axlelib.files.assignments import assigned, with_changes
resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9, 4 * 10**9))
for cell in sys.stdin.read().split("\\0"):
    cell = f"d = 4\\n{cell}\\nr = d / 2"
    with_changes(cell, {"d": 6})
    print(assigned(cell)["x"], assigned(cell)["r"])
print(open("/proc/self/status").read().partition("VmHWM:")[2].split()[0])
"""
    command = [sys.executable, "-c", code]
    printed = subprocess.check_output(command, input="\0".join(VAST), text=True, timeout=30)
    *lines, peak_kb = printed.splitlines()
    assert lines == ["computed 2.0"] * len(VAST) and int(peak_kb) < 200_000
