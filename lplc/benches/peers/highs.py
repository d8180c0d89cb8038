"""Times HiGHS inside Python, so that starting the interpreter is not counted.

`highs.py MODEL` reads and solves; `highs.py MODEL OUT` reads and writes.
It prints the seconds taken, the model's status and its objective.
"""

import sys
import time

import highspy


def main(arguments: list[str]) -> None:
    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    solver.setOptionValue("output_flag", False)
    start = time.perf_counter()
    solver.readModel(arguments[0])
    if len(arguments) > 1:
        solver.writeModel(arguments[1])
    else:
        solver.run()
    seconds = time.perf_counter() - start
    print(seconds, solver.getModelStatus().name, solver.getInfo().objective_function_value)


if __name__ == "__main__":
    main(sys.argv[1:])
